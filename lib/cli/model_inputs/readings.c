#include "cli/model_inputs/readings.h"

#include "core/json/writer.h"
#include "core/schema/encode.h"
#include "history/outage/records.h"

void readings_write_meter_outage(Run *run, const Outage *outage) {
    static const char *const names[] = {"id",       "start",    "end",        "customers",
                                        "cause",    "planned",  "operations", "reclose",
                                        "customer", "synthetic"};
    static const Field *fields[COUNT_OF(names)];
    Buffer *out = run_output(run);
    put_opening(out, outage_type.name);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (!fields[i])
            fields[i] = schema_field(&outage_type, text_of(names[i]));
        if (field_given(fields[i], outage))
            encode_field(out, fields[i], outage);
    }
    put_closing(out);
    run_wrote(run);
}

// The arguments for a "%.*s" and a later "%s".
#define DEVICE_OF(tally) TEXT_ARGS(replay_device_name(replay, (tally)->first.device))
#define TIME_OF(tally) time_string(log_entry_time(&(tally)->first)).text

static void tell_of_order(Run *run, const LogEntries *log) {
    if (log->starts_unset)
        run_warn(run, FINDING_LOG_FROM_1970, 1,
                 "the log begins on 1970-01-01, which is an unset clock; --where 'time>1971' "
                 "leaves such rows out");
    if (log_entries_are_reversed(log))
        run_warn(run, FINDING_OUT_OF_ORDER, (Count)log->backwards,
                 "the log runs from newest to oldest, so it was read from the bottom up");
    else if (log->backwards)
        run_warn(run, FINDING_OUT_OF_ORDER, (Count)log->backwards,
                 "operations out of order, the first at %s, were put in order of time",
                 time_string(log->first_backwards).text);
}

static void tell_of_repeats(Run *run, const Replay *replay, bool are_expected) {
    const ReadingTally *repeats = &replay->changes.fates[READING_REPEATED];
    if (!repeats->count)
        return;
    if (are_expected)
        run_note(run, FINDING_SAMPLED, repeats->count, "samples that changed nothing were ignored");
    else if (replay->rules.are_meters)
        run_warn(run, FINDING_DOUBLED_MESSAGE, repeats->count,
                 "doubled messages were ignored (%lld), the first from meter \"%.*s\" at %s",
                 (long long)repeats->count, DEVICE_OF(repeats), TIME_OF(repeats));
    else
        run_warn(run, FINDING_REPEATED_STATE, repeats->count,
                 "operations that change nothing were ignored: switch \"%.*s\" was %s already at "
                 "%s; if the log lacks the operation before, the outages are wrong%s",
                 DEVICE_OF(repeats), repeats->first.closes ? "closed" : "open", TIME_OF(repeats),
                 repeats->count > 1 ? "; if it repeats each state at every scan, give --sampled"
                                    : "");
    if (replay->recounts.count)
        run_warn(run, FINDING_RECOUNTED, replay->recounts.count,
                 "switch \"%.*s\" has another number of customers at %s, while it is open; each "
                 "outage keeps the number that it began with",
                 DEVICE_OF(&replay->recounts), TIME_OF(&replay->recounts));
}

static void tell_of_chatter(Run *run, const Replay *replay, bool is_settled) {
    const ReadingTally *chatter = &replay->changes.fates[READING_CHATTER];
    const ReadingTally *brief = &replay->changes.brief;
    if (chatter->count)
        run_note(run, FINDING_DEBOUNCED, chatter->count,
                 "readings around states shorter than %g s were ignored, the first of switch "
                 "\"%.*s\" at %s",
                 (double)replay->rules.readings.debounce_ms / MS_PER_SECOND, DEVICE_OF(chatter),
                 TIME_OF(chatter));
    if (brief->count && !is_settled)
        run_warn(
            run, FINDING_CHATTER, brief->count,
            "states that last under 0.1 s (%lld) count as operations, the first of switch "
            "\"%.*s\" at %s; --debounce 0.1 ignores them as chatter, and --debounce 0 keeps them",
            (long long)brief->count, DEVICE_OF(brief), TIME_OF(brief));
}

static void tell_of_losses(Run *run, const Replay *replay) {
    const ReadingTally *unopened = &replay->changes.fates[READING_UNOPENED];
    const ReadingTally *unclosed = &replay->changes.fates[READING_UNCLOSED];
    if (unopened->count)
        run_warn(run, FINDING_LOST_DOWN, unopened->count,
                 "outages whose start was lost (%lld) are left out: meter \"%.*s\" came up at %s "
                 "without having gone down",
                 (long long)unopened->count, DEVICE_OF(unopened), TIME_OF(unopened));
    if (unclosed->count)
        run_warn(
            run, FINDING_LOST_UP, unclosed->count,
            "outages whose end was lost (%lld) are left out: meter \"%.*s\" went down again at "
            "%s without having come up; if that is a late copy, raise --doubled-within",
            (long long)unclosed->count, DEVICE_OF(unclosed), TIME_OF(unclosed));
}

static void tell_of_last_state(Run *run, const Replay *replay, double customers_out) {
    Text first = NO_TEXT;
    const Count count = replay_left_open(replay, &first);
    const bool are_meters = replay->rules.are_meters;
    const char *remedy = are_meters ? "; their outages have no end (rel-daily --as-of gives one, "
                                      "which is wrong where only the message was lost)"
                                    : "; their outages have no end (rel-daily --as-of gives one)";
    if (count)
        run_warn(run, FINDING_LEFT_OPEN, count,
                 "the log ends with %s \"%.*s\"%s %s, and %.0f customers without supply%s",
                 are_meters ? "meter" : "switch", TEXT_ARGS(first), count > 1 ? " and others" : "",
                 are_meters ? "down" : "open", customers_out, customers_out > 0 ? remedy : "");
}

void readings_tell(Run *run, const Replay *replay, SettledDoubts settled, double customers_out) {
    static const char *const fates[READING_FATES] = {
        [READING_USED] = "used",         [READING_REPEATED] = "repeated",
        [READING_CHATTER] = "chatter",   [READING_UNOPENED] = "unpaired",
        [READING_UNCLOSED] = "unpaired",
    };
    tell_of_order(run, &replay->log);
    tell_of_repeats(run, replay, settled.repeats);
    tell_of_chatter(run, replay, settled.chatter);
    tell_of_losses(run, replay);
    tell_of_last_state(run, replay, customers_out);
    for (size_t fate = 0; fate < READING_FATES; fate++)
        if (replay->changes.fates[fate].count)
            run_account(run, fates[fate], replay->changes.fates[fate].count, NAN, NAN);
}
