#include "model/planning/sites.h"

#include "core/base/memory.h"

// Edges are the sections, and then the switches. Edge e has the ends 2e and 2e + 1.
typedef struct {
    size_t node;
    size_t next; // the next end at that node
} EdgeEnd;

typedef struct {
    size_t first_end;
    size_t parent, edge, depth; // in the tree; depth is 0 where the node is not fed
    bool is_on_loop;            // the edge to its parent is
} TreeNode;

typedef struct {
    const Network *network;
    size_t edge_count;
    EdgeEnd *ends;
    TreeNode *nodes;
} NodeTree;

static void add_edge(NodeTree *tree, size_t edge, Text from, Text to) {
    for (size_t end = 2 * edge; end < 2 * edge + 2; end++) {
        const size_t node = network_node(tree->network, end % 2 ? to : from);
        tree->ends[end] = (EdgeEnd){node, tree->nodes[node].first_end};
        tree->nodes[node].first_end = end;
    }
}

static bool is_closed(const NodeTree *tree, size_t edge) {
    const size_t sections = tree->network->sections.count;
    return edge < sections || !tree->network->switches.items[edge - sections].open;
}

static void grow_tree(NodeTree *tree) {
    Indices queue = {0};
    for (size_t i = 0; i < names_count(&tree->network->sources); i++) {
        ARRAY_PUSH(&queue, network_node(tree->network, names_key(&tree->network->sources, i)));
        tree->nodes[queue.items[i]].depth = 1;
    }
    for (size_t next = 0; next < queue.count; next++) {
        const TreeNode *near = &tree->nodes[queue.items[next]];
        for (size_t end = near->first_end; end != NOT_FOUND; end = tree->ends[end].next) {
            TreeNode *far = &tree->nodes[tree->ends[end ^ 1].node];
            if (far->depth || !is_closed(tree, end / 2))
                continue;
            *far = (TreeNode){far->first_end, queue.items[next], end / 2, near->depth + 1};
            ARRAY_PUSH(&queue, tree->ends[end ^ 1].node);
        }
    }
    ARRAY_FREE(&queue);
}

// The lower node of an edge that is in the tree, or of a section parallel to one that is.
static TreeNode *lower_node(const NodeTree *tree, size_t edge) {
    const size_t sections = tree->network->sections.count;
    for (size_t end = 2 * edge; end < 2 * edge + 2; end++) {
        TreeNode *node = &tree->nodes[tree->ends[end].node];
        if (node->parent == tree->ends[end ^ 1].node &&
            (node->edge == edge || (edge < sections && node->edge < sections)))
            return node;
    }
    return NULL;
}

static void mark_loop(NodeTree *tree, size_t edge) {
    TreeNode *a = &tree->nodes[tree->ends[2 * edge].node],
             *b = &tree->nodes[tree->ends[2 * edge + 1].node];
    while (a != b && a->depth + b->depth > 2) {
        TreeNode **deeper = a->depth > b->depth ? &a : &b;
        (*deeper)->is_on_loop = true;
        *deeper = &tree->nodes[(*deeper)->parent];
    }
}

static NodeTree tree_of(const Network *network) {
    const size_t sections = network->sections.count, edges = sections + network->switches.count;
    NodeTree tree = {network, edges, memory_zeroed(2 * edges, sizeof(EdgeEnd)),
                     memory_zeroed(names_count(&network->nodes), sizeof(TreeNode))};
    for (size_t node = 0; node < names_count(&network->nodes); node++)
        tree.nodes[node] = (TreeNode){NOT_FOUND, NOT_FOUND, NOT_FOUND};
    // From the last, so that the first of parallel sections is met first and gets into the tree.
    for (size_t i = network->switches.count; i-- > 0;)
        add_edge(&tree, sections + i, network->switches.items[i].from,
                 network->switches.items[i].to);
    for (size_t i = sections; i-- > 0;)
        add_edge(&tree, i, network->sections.items[i].from, network->sections.items[i].to);
    grow_tree(&tree);
    for (size_t edge = 0; edge < edges; edge++)
        if (is_closed(&tree, edge) && !lower_node(&tree, edge))
            mark_loop(&tree, edge);
    return tree;
}

static void add_section_site(Sites *sites, const NodeTree *tree, size_t section) {
    const TreeNode *lower = lower_node(tree, section);
    SectionSite *site = &sites->sections[section];
    *site = (SectionSite){NOT_FOUND, NOT_FOUND};
    if (!lower || lower->is_on_loop)
        return;
    site->first = lower->edge;
    site->from_is_upstream = lower->parent == tree->ends[2 * section].node;
    if (site->first != section) {
        site->next = sites->sections[site->first].next;
        sites->sections[site->first].next = section;
    }
}

void sites_find(Sites *sites, const Network *network) {
    const NodeTree tree = tree_of(network);
    *sites = (Sites){memory_zeroed(network->sections.count, sizeof(SectionSite)),
                     memory_zeroed(network->switches.count, sizeof(bool))};
    for (size_t i = 0; i < network->sections.count; i++)
        add_section_site(sites, &tree, i);
    for (size_t i = 0; i < network->switches.count; i++) {
        const TreeNode *lower = lower_node(&tree, network->sections.count + i);
        sites->is_only_path[i] = lower && !lower->is_on_loop;
    }
    free(tree.ends);
    free(tree.nodes);
}

void sites_free(Sites *sites) {
    free(sites->sections);
    free(sites->is_only_path);
}

static Text *upstream_end(const Sites *sites, Network *network, size_t number) {
    Section *section = &network->sections.items[number];
    return sites->sections[number].from_is_upstream ? &section->from : &section->to;
}

size_t sites_insert(const Sites *sites, Network *network, size_t section, Switch device) {
    Buffer room = {0};
    device.from = *upstream_end(sites, network, section);
    device.to =
        names_key(&network->nodes,
                  names_add(&network->nodes, unused_name(&network->nodes, device.id, &room)));
    buffer_free(&room);
    for (size_t i = sites->sections[section].first; i != NOT_FOUND; i = sites->sections[i].next)
        *upstream_end(sites, network, i) = device.to;
    return network_add_new_switch(network, device);
}
