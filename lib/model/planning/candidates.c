#include "model/planning/candidates.h"

const char *const candidate_kind_names[] = {"breaker", "recloser", "fuse",  "disconnector",
                                            "remote",  "tie",      "rates", NULL};

static const char *missing_field(const Candidate *candidate) {
    const CandidateKind kind = candidate->kind;
    if (kind == CANDIDATE_TIE && !(candidate->from.length && candidate->to.length))
        return "from and to";
    if (kind == CANDIDATE_REMOTE && !candidate->device.length)
        return "switch";
    if (kind != CANDIDATE_TIE && kind != CANDIDATE_REMOTE && !candidate->section.length)
        return "section";
    if (kind == CANDIDATE_RATES)
        return known(candidate->factor) || known(candidate->repair_h) ? NULL : "factor or repair_h";
    return kind >= CANDIDATE_DISCONNECTOR && !known(candidate->switch_h) ? "switch_h" : NULL;
}

bool candidate_check(const Candidate *candidate, Error *error) {
    const char *missing = missing_field(candidate);
    return !missing || FAIL(error, ERROR_ROW, "a candidate of kind %s needs %s",
                            candidate_kind_names[candidate->kind - 1], missing);
}

const char *candidate_idle_field(const Candidate *candidate) {
    const CandidateKind kind = candidate->kind;
    if (kind != CANDIDATE_RATES && candidate->factor > 0 && candidate->factor != 1)
        return "factor";
    if (kind != CANDIDATE_RATES && candidate->repair_h > 0)
        return "repair_h";
    if (kind == CANDIDATE_RATES && candidate->switch_h > 0)
        return "switch_h";
    if (kind != CANDIDATE_TIE && candidate->capacity_kw > 0)
        return "capacity_kw";
    const bool can_fail = kind == CANDIDATE_TIE || kind < CANDIDATE_DISCONNECTOR;
    return !can_fail && candidate->success > 0 && candidate->success < 1 ? "success" : NULL;
}

static Text made_id(const Names *taken, const Candidate *candidate, Buffer *room) {
    Buffer stem = {0};
    if (candidate->kind == CANDIDATE_TIE)
        buffer_printf(&stem, "%.*s-%.*s", TEXT_ARGS(candidate->from), TEXT_ARGS(candidate->to));
    else
        buffer_append(&stem,
                      candidate->kind == CANDIDATE_REMOTE ? candidate->device : candidate->section);
    buffer_printf(&stem, "/%s", candidate_kind_names[candidate->kind - 1]);
    const Text id = unused_name(taken, buffer_text(&stem), room);
    buffer_free(&stem);
    return id;
}

bool candidates_add(Candidates *candidates, const Candidate *candidate, Error *error) {
    if (candidate->id.length && names_find(&candidates->ids, candidate->id) != NOT_FOUND)
        return FAIL(error, ERROR_DATA, "candidate \"%.*s\" is defined twice",
                    TEXT_ARGS(candidate->id));
    Buffer room = {0};
    Candidate copy = *candidate;
    const Text id = copy.id.length ? copy.id : made_id(&candidates->ids, candidate, &room);
    copy.id = names_key(&candidates->ids, names_add(&candidates->ids, id));
    copy.section = arena_keep(&candidates->texts, copy.section);
    copy.device = arena_keep(&candidates->texts, copy.device);
    copy.from = arena_keep(&candidates->texts, copy.from);
    copy.to = arena_keep(&candidates->texts, copy.to);
    ARRAY_PUSH(&candidates->list, copy);
    buffer_free(&room);
    return true;
}

static bool find_part(const Names *names, const char *type, Text name, size_t *part, Error *error) {
    *part = names_find(names, name);
    return *part != NOT_FOUND ||
           FAIL(error, ERROR_DATA, "the network has no %s \"%.*s\"", type, TEXT_ARGS(name));
}

static bool locate(Candidate *candidate, const Network *network, const Sites *sites, Error *error) {
    size_t *part = &candidate->part;
    if (candidate->kind == CANDIDATE_TIE)
        return find_part(&network->nodes, "node", candidate->from, part, error) &&
               find_part(&network->nodes, "node", candidate->to, part, error);
    if (candidate->kind == CANDIDATE_REMOTE)
        return find_part(&network->switch_ids, "switch", candidate->device, part, error) &&
               (network->switches.items[*part].open || sites->is_only_path[*part] ||
                FAIL(error, ERROR_DATA,
                     "switch \"%.*s\" is in parallel with another, on a closed loop or not fed, so "
                     "its remote control cannot be weighed; leave the candidate out",
                     TEXT_ARGS(candidate->device)));
    return find_part(&network->section_ids, "section", candidate->section, part, error) &&
           (!candidate_is_device(candidate) || sites->sections[*part].first != NOT_FOUND ||
            FAIL(error, ERROR_DATA,
                 "section \"%.*s\" is on a closed loop or not fed, so it has no upstream end for a "
                 "device; leave the candidate out",
                 TEXT_ARGS(candidate->section)));
}

static size_t place_of(Candidates *candidates, size_t number) {
    const Candidate *candidate = &candidates->list.items[number];
    size_t key[] = {candidate->kind, candidate->kind == CANDIDATE_TIE ? number : candidate->part};
    if (candidate_is_device(candidate)) {
        key[0] = 0;
        key[1] = candidates->sites.sections[candidate->part].first;
    }
    return names_add(&candidates->places, KEY_OF(key));
}

bool candidates_place(Candidates *candidates, const Network *network, const Candidate *everywhere,
                      Error *error) {
    sites_find(&candidates->sites, network);
    for (size_t i = 0; everywhere && i < network->sections.count; i++) {
        Candidate device = *everywhere;
        device.section = network->sections.items[i].id;
        if (candidates->sites.sections[i].first == i && !candidates_add(candidates, &device, error))
            return false;
    }
    for (size_t i = 0; i < candidates->list.count; i++) {
        Candidate *candidate = &candidates->list.items[i];
        if (!locate(candidate, network, &candidates->sites, error)) {
            error_prefix(error, "candidate \"%.*s\": ", TEXT_ARGS(candidate->id));
            return false;
        }
        candidate->place = place_of(candidates, i);
    }
    return true;
}

Section candidate_rebuilt_section(const Candidate *candidate, const Section *section) {
    Section rebuilt = *section;
    section_scale_failures(&rebuilt, known_or(candidate->factor, 1));
    section_scale_temporary_faults(&rebuilt, known_or(candidate->factor, 1));
    rebuilt.repair_h = known_or(candidate->repair_h, rebuilt.repair_h);
    return rebuilt;
}

size_t candidate_build(const Candidate *candidate, const Sites *sites, Network *network) {
    const bool is_tie = candidate->kind == CANDIDATE_TIE;
    if (candidate->kind == CANDIDATE_RATES) {
        Section *section = &network->sections.items[candidate->part];
        *section = candidate_rebuilt_section(candidate, section);
        return NOT_FOUND;
    }
    if (candidate->kind == CANDIDATE_REMOTE) {
        network->switches.items[candidate->part].switch_h = candidate->switch_h;
        return candidate->part;
    }
    const Switch device = {.id = candidate->id,
                           .from = candidate->from,
                           .to = candidate->to,
                           .kind = is_tie ? SWITCH_DISCONNECTOR : (SwitchKind)candidate->kind,
                           .open = is_tie,
                           .switch_h = candidate->switch_h,
                           .success =
                               candidate->kind == CANDIDATE_DISCONNECTOR ? NAN : candidate->success,
                           .capacity_kw = is_tie ? candidate->capacity_kw : NAN,
                           .synthetic = candidate->synthetic};
    return is_tie ? network_add_new_switch(network, device)
                  : sites_insert(sites, network, candidate->part, device);
}
