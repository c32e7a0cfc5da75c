#include "import/tabular/cell_bounds.h"

#include "core/base/bits.h"
#include "core/base/compiler.h"
#include "core/base/memory.h"

// The bit of the first line end; 0 if there is none.
static HOT_INLINE uint64_t find_line_end(const char *block, uint64_t controls) {
    while (controls && !is_line_end(block[lowest_bit(controls)]))
        controls &= controls - 1;
    return controls & (0 - controls);
}

// The bytes past ASCII that are the first of three, or of two at an edge of the block.
static HOT_INLINE uint64_t high_runs(uint64_t high) {
    return high & high >> 1 & (high >> 2 | UINT64_C(1) << 62 | 1);
}

// Lists the position of each bit, plus the offset. It may write past the last.
typedef void StartAdder(uint32_t *starts, uint32_t offset, uint64_t cell_ends);

static HOT_INLINE uint64_t add_start(uint32_t *start, uint32_t offset, uint64_t cell_ends) {
    *start = offset + lowest_bit_or_any(cell_ends);
    return cell_ends & (cell_ends - 1);
}

// Five at a time, past the last one too, since a loop of just the right length is mispredicted.
static HOT_INLINE void add_starts_portable(uint32_t *starts, uint32_t offset, uint64_t cell_ends) {
    do {
        cell_ends = add_start(starts++, offset, cell_ends);
        cell_ends = add_start(starts++, offset, cell_ends);
        cell_ends = add_start(starts++, offset, cell_ends);
        cell_ends = add_start(starts++, offset, cell_ends);
        cell_ends = add_start(starts++, offset, cell_ends);
    } while (cell_ends);
}

static HOT_INLINE bool find_bare(StopFinder *find_stops, StartAdder *add_starts, CellBounds *bounds,
                                 const char *row, char separator) {
    uint32_t *starts = bounds->starts + 1;
    for (uint32_t offset = 0; offset < SIMPLE_ROW_LIMIT; offset += STOP_BLOCK) {
        const Stops stops = find_stops(row + offset, separator);
        const uint64_t others = stops.unplain & ~stops.separators;
        const uint64_t cell_ends = (stops.separators | others) & (others ^ (others - 1));
        add_starts(starts, offset + 1, cell_ends);
        starts += count_bits(cell_ends);
        if (others) {
            bounds->count = (size_t)(starts - bounds->starts) - 1;
            return is_line_end(row[offset + lowest_bit(others)]);
        }
    }
    return false;
}

// The running parity of the quotes tells which separators are within cells. A quote may open only
// after the end of a cell, and close only before one.
static HOT_INLINE bool find_any(StopFinder *find_stops, StartAdder *add_starts, CellBounds *bounds,
                                const char *row, char separator) {
    uint64_t inside = 0, after_cell = 1, after_closing = 0;
    uint64_t all_controls = 0, all_high = 0, all_runs = 0, end = 0;
    uint32_t *starts = bounds->starts + 1;
    bounds->was_bare = false;
    for (uint32_t offset = 0; !end; offset += STOP_BLOCK) {
        const Stops stops = find_stops(row + offset, separator);
        inside = stops.parity ^ (0 - (inside >> 63));
        uint64_t cell_ends = stops.separators & ~inside;
        uint64_t quotes = stops.quotes;
        uint64_t high = stops.high;
        const uint64_t controls = stops.unplain & ~(stops.separators | quotes | high);
        uint64_t in_cells = controls | (stops.unplain & stops.separators & inside);
        if (controls) { // found without the parity, which is slow to come
            end = find_line_end(row + offset, controls);
            in_cells &= end - 1;
            cell_ends = (cell_ends & (end - 1)) | end;
            quotes &= end - 1;
            high &= end - 1;
        }
        const uint64_t closings = quotes & ~inside;
        if ((quotes & inside & ~(cell_ends << 1 | after_cell)) |
                ((closings << 1 | after_closing) & ~cell_ends) ||
            offset == SIMPLE_ROW_LIMIT)
            return false;
        after_cell = cell_ends >> 63;
        after_closing = closings >> 63;
        all_controls |= in_cells;
        all_high |= high;
        all_runs |= high_runs(high);
        add_starts(starts, offset + 1, cell_ends);
        starts += count_bits(cell_ends);
    }
    bounds->count = (size_t)(starts - bounds->starts) - 1;
    bounds->has_controls = all_controls;
    bounds->has_high = all_high;
    bounds->has_high_run = all_runs;
    bounds->was_bare = !all_high && !bounds->has_controls && *row != '"';
    return !(end & inside);
}

static bool find_bare_portable(CellBounds *bounds, const char *row, char separator) {
    return find_bare(stops_in_portable, add_starts_portable, bounds, row, separator);
}

static bool find_any_portable(CellBounds *bounds, const char *row, char separator) {
    return find_any(stops_in_portable, add_starts_portable, bounds, row, separator);
}

#ifdef HAVE_X86_VECTORS
static bool find_bare_sse2(CellBounds *bounds, const char *row, char separator) {
    return find_bare(stops_in_sse2, add_starts_portable, bounds, row, separator);
}

static bool find_any_sse2(CellBounds *bounds, const char *row, char separator) {
    return find_any(stops_in_sse2, add_starts_portable, bounds, row, separator);
}

FOR_AVX2 static bool find_bare_avx2(CellBounds *bounds, const char *row, char separator) {
    return find_bare(stops_in_avx2, add_starts_portable, bounds, row, separator);
}

FOR_AVX2 static bool find_any_avx2(CellBounds *bounds, const char *row, char separator) {
    return find_any(stops_in_avx2, add_starts_portable, bounds, row, separator);
}

// Sixteen at a time, which is nearly always enough.
FOR_AVX512 static inline void add_starts_avx512(uint32_t *starts, uint32_t offset,
                                                uint64_t cell_ends) {
    const __m512i all = _mm512_set_epi64(0x3F3E3D3C3B3A3938, 0x3736353433323130, 0x2F2E2D2C2B2A2928,
                                         0x2726252423222120, 0x1F1E1D1C1B1A1918, 0x1716151413121110,
                                         0x0F0E0D0C0B0A0908, 0x0706050403020100);
    const __m128i first = _mm512_castsi512_si128(_mm512_maskz_compress_epi8(cell_ends, all));
    _mm512_storeu_si512(
        starts, _mm512_add_epi32(_mm512_cvtepu8_epi32(first), _mm512_set1_epi32((int)offset)));
    if (count_bits(cell_ends) > sizeof first)
        add_starts_portable(starts, offset, cell_ends);
}

FOR_AVX512 static bool find_bare_avx512(CellBounds *bounds, const char *row, char separator) {
    return find_bare(stops_in_avx512, add_starts_avx512, bounds, row, separator);
}

FOR_AVX512 static bool find_any_avx512(CellBounds *bounds, const char *row, char separator) {
    return find_any(stops_in_avx512, add_starts_avx512, bounds, row, separator);
}
#endif

size_t cell_finders_list(CellFinders finders[CELL_FINDERS_MAX]) {
    size_t count = 0;
    finders[count++] = (CellFinders){find_bare_portable, find_any_portable};
#ifdef HAVE_X86_VECTORS
    finders[count++] = (CellFinders){find_bare_sse2, find_any_sse2};
    if (can_run_avx2())
        finders[count++] = (CellFinders){find_bare_avx2, find_any_avx2};
    if (can_run_avx512())
        finders[count++] = (CellFinders){find_bare_avx512, find_any_avx512};
#endif
    return count;
}

CellBounds *cell_bounds_new(void) {
    CellFinders finders[CELL_FINDERS_MAX];
    CellBounds *bounds = memory_zeroed(1, sizeof *bounds);
    bounds->find = finders[cell_finders_list(finders) - 1];
    return bounds;
}
