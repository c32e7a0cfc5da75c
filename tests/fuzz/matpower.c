// The case reader takes any bytes. What it accepts is a grid whose flows are finite, or singular.
#include "import/netfile/matpower.h"
#include "fuzz.h"
#include "model/grid/cascade.h"

static bool run_cascade(const BaseCase *base, Error *error) {
    Cascade cascade;
    cascade_open(&cascade, base);
    const bool done = !base->circuit.branch_count || cascade_fail(&cascade, 0, error);
    for (size_t i = 0; done && i < base->circuit.branch_count; i++)
        REQUIRE(isfinite(cascade.state.flow_mw[i]));
    REQUIRE(!done || (cascade.state.shed_mw >= 0 && isfinite(cascade.state.shed_mw)));
    cascade_free(&cascade);
    return done;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Text rest = {size ? (const char *)data : "", size};
    Window window = {.from = bytes_of_text(&rest)};
    CaseTables tables = {0};
    Case read = {0};
    BaseCase base = {0};
    Error error = {0};
    Count line;
    const bool done = matpower_read(&window, &tables, &line, &error) &&
                      case_from_tables(&read, &tables, &error) &&
                      base_case_open(&base, &read.grid, DISPATCH_SLACK, 0.3, &error) &&
                      run_cascade(&base, &error);
    REQUIRE(done || (error.kind == ERROR_DATA && error.message[0]));
    base_case_free(&base);
    case_free(&read);
    case_tables_free(&tables);
    window_free(&window);
    return 0;
}
