// SIGHUP, SIGINT and SIGTERM. The output ends with an error record, after the last whole line, and
// the program then dies by that signal. Under --live the signal ends the input instead, and the
// program dies by it once its output is complete. A reader that takes nothing cannot hold that up
// for longer than a few seconds.
#include <errno.h>
#include <signal.h>
#include <unistd.h>

#include "cli/driver/internal.h"
#include "core/schema/encode.h"
#include "core/schema/notice.h"
#include "core/stream/descriptor.h"

enum { GRACE_SECONDS = 2, LIVE_GRACE_SECONDS = 10 };
enum { OUTPUT_IDLE, OUTPUT_WRITING, OUTPUT_ENDING };

typedef struct {
    int number;
    const char *message;
    struct sigaction before; // which may remove a temporary file
    Buffer record;
} Watched;

static Watched watched[] = {
    {SIGHUP, "ended by SIGHUP"}, {SIGINT, "ended by SIGINT"}, {SIGTERM, "ended by SIGTERM"}};
static atomic_int caught; // a position in `watched`, from 1
static atomic_int output_state;
static atomic_int output_fd = -1; // where the error record goes, if anywhere
static bool is_live;

static void die(int alarm_number) {
    (void)alarm_number;
    const Watched *cause = &watched[caught - 1];
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, cause->number);
    sigaction(cause->number, &cause->before, NULL);
    pthread_sigmask(SIG_UNBLOCK, &set, NULL);
    raise(cause->number);
}

static void end_output_if_idle(void) {
    int idle = OUTPUT_IDLE;
    if (!atomic_compare_exchange_strong(&output_state, &idle, OUTPUT_ENDING))
        return;
    const bool told =
        output_fd < 0 || !descriptor_write(output_fd, buffer_text(&watched[caught - 1].record));
    (void)told; // the signal is the exit status either way
    die(0);
}

static void on_signal(int number) {
    const int saved_errno = errno;
    int position = 1;
    while (watched[position - 1].number != number)
        position++;
    int none = 0;
    if (atomic_compare_exchange_strong(&caught, &none, position)) {
        sigaction(SIGALRM, &(struct sigaction){.sa_handler = die}, NULL);
        alarm(is_live ? LIVE_GRACE_SECONDS : GRACE_SECONDS);
        if (is_live)
            descriptor_stop_input();
        else
            end_output_if_idle();
    }
    errno = saved_errno;
}

void signals_watch(const Run *run) {
    const int fd = sink_plain_descriptor(run->sink);
    output_fd = run->filter->writes_text || isatty(fd) ? -1 : fd;
    is_live = run_given(run, "live") && descriptor_allow_stop();
    // Under --live, opening a named pipe must be interrupted too.
    struct sigaction action = {.sa_handler = on_signal, .sa_flags = is_live ? 0 : SA_RESTART};
    sigemptyset(&action.sa_mask);
    for (size_t i = 0; i < COUNT_OF(watched); i++) {
        encode_record(&watched[i].record, &error_type,
                      &(ErrorRecord){text_of(run->filter->name), text_of(watched[i].message)});
        if (sigaction(watched[i].number, NULL, &watched[i].before) == 0 &&
            watched[i].before.sa_handler != SIG_IGN) // as under nohup
            sigaction(watched[i].number, &action, NULL);
    }
}

void signals_begin_write(void) {
    int idle = OUTPUT_IDLE;
    if (!atomic_compare_exchange_strong(&output_state, &idle, OUTPUT_WRITING))
        while (idle == OUTPUT_ENDING) // another thread is ending the program
            pause();
}

void signals_end_write(bool was_last) {
    if (was_last)
        output_fd = -1;
    output_state = OUTPUT_IDLE;
    if (caught && !is_live)
        end_output_if_idle();
}

bool signals_stopped_input(void) {
    return is_live && caught;
}

void signals_obey(void) {
    if (caught)
        die(0);
}
