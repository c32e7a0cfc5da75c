// The labels of a chart's points, each where it hides no other.
#include "show/html/plot.h"

#include <math.h>

#include "show/display/markup.h"

enum { LABEL_PITCH = 13, MOST_MARKS_AVOIDED = 500 };

static bool try_label(Plot *plot, const char *text, double x, double y, Anchor anchor) {
    const double width = markup_width(text) * FONT_SIZE;
    const double left = x - width * anchor / 2;
    const Box box = {left - 1, y - FONT_SIZE + 2, left + width + 1, y + 2};
    if (box.left < plot->frame.left - 1 || box.right > plot->width + 1 ||
        (!plot->chart->sideways && box.bottom > plot->frame.bottom + 6))
        return false;
    for (size_t i = 0; i < plot->taken.count; i++) {
        const Box *other = &plot->taken.items[i];
        if (box.left < other->right && other->left < box.right && box.top < other->bottom &&
            other->top < box.bottom)
            return false;
    }
    ARRAY_PUSH(&plot->taken, box);
    plot_text(plot, x, y, anchor, text, width);
    return true;
}

static void label_point(Plot *plot, Mark mark, const Point *point) {
    const char *text = point->label;
    const double y = mark == MARK_BARS ? fmax(point->y, point->from) : point->y;
    const Spot at = plot_spot(plot, point->x, y, 0);
    if (plot->chart->sideways)
        try_label(plot, text, at.x + (mark >= MARK_DOTS ? 9 : 6), at.y + 4, ANCHOR_START);
    else if (mark < MARK_SPECKS)
        (void)(try_label(plot, text, at.x, at.y - 5, ANCHOR_MIDDLE) ||
               try_label(plot, text, at.x, at.y - 5 - LABEL_PITCH, ANCHOR_MIDDLE));
    else if (plot->width >= NARROW_BELOW)
        (void)(try_label(plot, text, at.x + 8, at.y + 4, ANCHOR_START) ||
               try_label(plot, text, at.x - 8, at.y + 4, ANCHOR_END) ||
               try_label(plot, text, at.x, at.y - 8, ANCHOR_MIDDLE));
}

static void label_within(Plot *plot, const Point *point) {
    const Spot foot = plot_spot(plot, point->x, point->from, 0);
    const double width = markup_width(point->label) * FONT_SIZE;
    if (!plot->chart->sideways && width + 4 < 2 * plot_half_bar(plot) &&
        foot.y - plot_spot(plot, point->x, point->y, 0).y > FONT_SIZE + 6)
        plot_text(plot, foot.x, foot.y - 5, ANCHOR_MIDDLE, point->label, width);
}

static int compare_heights(const void *left, const void *right) {
    const Point *a = left;
    const Point *b = right;
    return a->y != b->y ? COMPARE(a->y, b->y) : strcmp(a->label, b->label);
}

// Lines that end close together keep their order, and their labels share the shift between them.
static void label_line_ends(Plot *plot) {
    const Chart *chart = plot->chart;
    ARRAY(Point) ends = {0};
    for (const Layer *layer = chart->layers; layer < chart->layers + chart->layer_count; layer++)
        for (size_t i = 0; mark_is_line(layer->mark) && i < layer->points.count; i++) {
            const Point *point = &layer->points.items[i];
            if (!point->label || !plot_shows(plot, point))
                continue;
            const Spot at = plot_spot(plot, point->x, point->y, 0);
            ARRAY_PUSH(&ends, (Point){at.x, at.y, .label = point->label});
        }
    ARRAY_SORT(&ends, compare_heights);
    for (int pass = 0; pass < 50; pass++)
        for (Point *a = ends.items; a && a < ends.items + ends.count; a++)
            for (Point *b = a + 1; b < ends.items + ends.count; b++) {
                const double shift = fabs(a->x - b->x) < 50 ? (a->y + LABEL_PITCH - b->y) / 2 : 0;
                a->y -= fmax(shift, 0);
                b->y += fmax(shift, 0);
            }
    for (size_t i = 0; i < ends.count; i++)
        try_label(plot, ends.items[i].label, ends.items[i].x + 5, ends.items[i].y + 4,
                  ANCHOR_START);
    ARRAY_FREE(&ends);
}

// Upright bars are labelled all or none.
static bool bars_have_room(const Plot *plot) {
    const Chart *chart = plot->chart;
    for (const Layer *layer = chart->layers; layer < chart->layers + chart->layer_count; layer++)
        for (size_t i = 0; !chart->sideways && i < layer->points.count; i++)
            if (markup_width(layer->points.items[i].label) * FONT_SIZE > plot->band - 3)
                return false;
    return true;
}

static void reserve_marks(Plot *plot, const Layer *layer) {
    for (size_t i = 0; i < layer->points.count && i < MOST_MARKS_AVOIDED; i++) {
        const Point *point = &layer->points.items[i];
        if (!plot_shows(plot, point))
            continue;
        const Spot at = plot_spot(plot, point->x, point->y, 0);
        if (layer->mark >= MARK_DOTS)
            ARRAY_PUSH(&plot->taken, (Box){at.x - 4, at.y - 4, at.x + 4, at.y + 4});
        else if (layer->mark == MARK_LEVELS)
            ARRAY_PUSH(&plot->taken, (Box){at.x - 4, at.y - 1, at.x + 4, at.y + 1});
    }
}

static void label_layers(Plot *plot, bool within) {
    const bool with_bars = bars_have_room(plot);
    for (size_t l = plot->chart->layer_count; l-- > 0;) {
        const Layer *layer = &plot->chart->layers[l];
        if (layer->labels_within != within || mark_is_line(layer->mark) ||
            (layer->mark == MARK_BARS && !with_bars))
            continue;
        for (size_t i = 0; i < layer->points.count; i++) {
            const Point *point = &layer->points.items[i];
            if (!point->label || !plot_shows(plot, point))
                continue;
            if (within)
                label_within(plot, point);
            else
                label_point(plot, layer->mark, point);
        }
    }
}

void plot_labels(Plot *plot) {
    for (size_t i = 0; i < plot->chart->layer_count; i++)
        reserve_marks(plot, &plot->chart->layers[i]);
    buffer_append(plot->out, TEXT("<g fill=\"#fff\">"));
    label_layers(plot, true);
    buffer_append(plot->out, TEXT("</g><g fill=\"#1d2730\" stroke=\"#fff\" stroke-width=\"3\" "
                                  "stroke-linejoin=\"round\" paint-order=\"stroke\">"));
    label_line_ends(plot);
    label_layers(plot, false);
    buffer_append(plot->out, TEXT("</g>\n"));
}
