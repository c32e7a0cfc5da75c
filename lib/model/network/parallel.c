#include "model/network/parallel.h"

#include "core/base/memory.h"

typedef struct {
    size_t parts;   // that meet there; a load or a source counts as many
    Switch *device; // a closed one among them
} NodeUse;

typedef struct {
    size_t outer;  // the node at which the branch ends
    Text *node;    // the section's end
    Text *next_to; // the end of the device that meets it; NULL without a device
} BranchEnd;

typedef struct {
    BranchEnd ends[2]; // the lower outer node first
    size_t group;
} ParallelBranch;

typedef struct {
    size_t branches, devices[2];
    Text inner[2]; // the node beyond the first device at each end
    Text first;
} ParallelGroup;

enum { MANY_PARTS = 3 };

static NodeUse *count_uses(Network *network) {
    NodeUse *uses = memory_zeroed(names_count(&network->nodes), sizeof *uses);
    for (size_t i = 0; i < network->switches.count; i++) {
        Switch *device = &network->switches.items[i];
        for (size_t end = 0; end < 2; end++) {
            NodeUse *use = &uses[network_node(network, end ? device->to : device->from)];
            *use = (NodeUse){use->parts + (device->open ? MANY_PARTS : 1), device};
        }
    }
    for (size_t i = 0; i < network->sections.count; i++) {
        uses[network_node(network, network->sections.items[i].from)].parts++;
        uses[network_node(network, network->sections.items[i].to)].parts++;
    }
    for (size_t i = 0; i < network->loads.count; i++)
        uses[network_node(network, network->loads.items[i].node)].parts += MANY_PARTS;
    for (size_t i = 0; i < names_count(&network->sources); i++)
        uses[network_node(network, names_key(&network->sources, i))].parts += MANY_PARTS;
    return uses;
}

static BranchEnd branch_end(const Network *network, const NodeUse *uses, Text *node) {
    const size_t number = network_node(network, *node);
    Switch *device = uses[number].device;
    if (uses[number].parts != 2 || !device)
        return (BranchEnd){number, node};
    const bool meets_from = text_equal(device->from, *node);
    return (BranchEnd){network_node(network, meets_from ? device->to : device->from), node,
                       meets_from ? &device->from : &device->to};
}

static ParallelBranch branch_of(const Network *network, const NodeUse *uses, Section *section,
                                Names *pairs) {
    const BranchEnd from = branch_end(network, uses, &section->from),
                    to = branch_end(network, uses, &section->to);
    ParallelBranch branch = {
        {from.outer < to.outer ? from : to, from.outer < to.outer ? to : from}};
    const size_t pair[] = {branch.ends[0].outer, branch.ends[1].outer};
    branch.group = names_add(pairs, KEY_OF(pair));
    return branch;
}

static void group_add(ParallelGroup *group, const ParallelBranch *branch, Text id) {
    if (group->branches++ == 0)
        group->first = id;
    for (size_t end = 0; end < 2; end++)
        if (branch->ends[end].next_to && group->devices[end]++ == 0)
            group->inner[end] = *branch->ends[end].node;
}

static void move_ends(const ParallelBranch *branch, const ParallelGroup *group) {
    if (group->branches == 1 || branch->ends[0].outer == branch->ends[1].outer)
        return;
    for (size_t end = 0; end < 2; end++) {
        if (group->devices[end])
            *branch->ends[end].node = group->inner[end];
        if (branch->ends[end].next_to)
            *branch->ends[end].next_to = group->inner[end];
    }
}

static bool may_be_separate_circuits(const ParallelGroup *group) {
    const size_t devices = group->devices[0] + group->devices[1];
    return group->branches > 1 && devices &&
           (devices != group->branches || (group->devices[0] && group->devices[1]));
}

size_t parallel_join(Network *network, Text *first) {
    const size_t count = network->sections.count;
    NodeUse *uses = count_uses(network);
    ParallelBranch *branches = memory_zeroed(count, sizeof *branches);
    ParallelGroup *groups = memory_zeroed(count, sizeof *groups);
    Names pairs = {0};
    for (size_t i = 0; i < count; i++) {
        branches[i] = branch_of(network, uses, &network->sections.items[i], &pairs);
        group_add(&groups[branches[i].group], &branches[i], network->sections.items[i].id);
    }
    for (size_t i = 0; i < count; i++)
        move_ends(&branches[i], &groups[branches[i].group]);
    size_t doubtful = 0;
    for (size_t i = 0; i < names_count(&pairs); i++)
        if (may_be_separate_circuits(&groups[i]) && doubtful++ == 0)
            *first = groups[i].first;
    names_free(&pairs);
    free(groups);
    free(branches);
    free(uses);
    return doubtful;
}
