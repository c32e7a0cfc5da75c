#include "show/html/plot.h"

#include <math.h>

#include "core/base/names.h"
#include "show/display/markup.h"

static const char *const colours[] = {
    [INK_BLUE] = "#17629b",   [INK_ORANGE] = "#e69500", [INK_GREEN] = "#009e73",
    [INK_PURPLE] = "#cc79a7", [INK_SKY] = "#74b3dc",    [INK_RED] = "#d55e00",
    [INK_BLACK] = "#1d2730",  [INK_GREY] = "#87929c",   [INK_PALE] = "#c3cbd2",
    [INK_MIST] = "#d3e6f4",
};

// NULL for the marks that are filled.
static const char *const strokes[MARK_DIAMONDS + 1] = {
    [MARK_WHISKERS] = "stroke-width=\"1.3\"",
    [MARK_LEVELS] = "stroke-width=\"2\"",
    [MARK_LINE] = "stroke-width=\"2.2\" stroke-linejoin=\"round\"",
    [MARK_THIN_LINE] = "stroke-width=\"1.3\" stroke-linejoin=\"round\"",
    [MARK_DASHES] = "stroke-width=\"2\" stroke-dasharray=\"6 3\"",
    [MARK_DOTTED] = "stroke-width=\"2.2\" stroke-dasharray=\"0.1 4.5\" stroke-linecap=\"round\"",
    [MARK_RULES] = "stroke-width=\"1.2\" stroke-dasharray=\"4 3\"",
    [MARK_SPECKS] = "stroke-width=\"2.8\" stroke-linecap=\"round\"",
    [MARK_DOTS] = "stroke-width=\"7\" stroke-linecap=\"round\"",
};

void plot_text(Plot *plot, double x, double y, Anchor anchor, const char *text, double room) {
    static const char *const anchors[] = {"", " text-anchor=\"middle\"", " text-anchor=\"end\""};
    buffer_printf(plot->out, "<text x=\"%.1f\" y=\"%.1f\"%s>", x, y, anchors[anchor]);
    const bool is_negative = text && text[0] == '-' && is_digit(text[1]);
    buffer_append(plot->out, is_negative ? TEXT("−") : NO_TEXT);
    markup_text_within(plot->out, is_negative ? text + 1 : text, room / FONT_SIZE + 1e-6);
    buffer_append(plot->out, TEXT("</text>"));
}

static void open_path(Plot *plot, const Layer *layer) {
    if (strokes[layer->mark])
        buffer_printf(plot->out, "<path fill=\"none\" stroke=\"%s\" %s d=\"", colours[layer->ink],
                      strokes[layer->mark]);
    else
        buffer_printf(plot->out, "<path fill=\"%s\" d=\"", colours[layer->ink]);
}

static void close_path(Plot *plot) {
    buffer_append(plot->out, TEXT("\"/>\n"));
}

static void trace_segment(Plot *plot, Spot a, Spot b) {
    buffer_printf(plot->out, "M%.1f %.1fL%.1f %.1f", a.x, a.y, b.x, b.y);
}

static void trace_rectangle(Plot *plot, Spot a, Spot b) {
    buffer_printf(plot->out, "M%.1f %.1fH%.1fV%.1fH%.1fz", a.x, a.y, b.x, b.y, a.x);
}

static void trace_symbol(Plot *plot, Mark mark, Spot at) {
    if (mark == MARK_DIAMONDS)
        buffer_printf(plot->out, "M%.1f %.1fl4.5 4.5-4.5 4.5-4.5-4.5z", at.x, at.y - 4.5);
    else
        buffer_printf(plot->out, "M%.1f %.1fh.01", at.x, at.y);
}

void plot_key(Plot *plot, const Layer *layer, double x, double y) {
    open_path(plot, layer->mark == MARK_SPECKS ? &(Layer){MARK_DOTS, layer->ink} : layer);
    if (layer->mark <= MARK_BAND)
        trace_rectangle(plot, (Spot){x, y - 5}, (Spot){x + KEY_WIDTH, y + 5});
    else if (layer->mark >= MARK_SPECKS)
        trace_symbol(plot, layer->mark, (Spot){x + KEY_WIDTH - 5, y});
    else
        trace_segment(plot, (Spot){x, y}, (Spot){x + KEY_WIDTH, y});
    close_path(plot);
}

Spot plot_spot(const Plot *plot, double x, double y, double aside) {
    const double along = scale_place(&plot->x, x) + plot->bar_offset + aside;
    const double up = scale_place(&plot->y, y);
    return plot->chart->sideways ? (Spot){up, along} : (Spot){along, up};
}

bool plot_shows(const Plot *plot, const Point *point) {
    return scale_can_show(&plot->x, point->x) && scale_can_show(&plot->y, point->y);
}

double plot_half_bar(const Plot *plot) {
    return plot->chart->sideways ? 6.5 : fmin(plot->band * 0.33, 30);
}

static void trace_rule(Plot *plot, const Point *point) {
    const Scale *x = &plot->x;
    const Scale *y = &plot->y;
    if (scale_can_show(x, point->x))
        trace_segment(plot, plot_spot(plot, point->x, y->low, 0),
                      plot_spot(plot, point->x, y->high, 0));
    else if (scale_can_show(y, point->y))
        trace_segment(plot, plot_spot(plot, x->low, point->y, 0),
                      plot_spot(plot, x->high, point->y, 0));
}

static void trace_across(Plot *plot, double x, double y, double half) {
    trace_segment(plot, plot_spot(plot, x, y, -half), plot_spot(plot, x, y, half));
}

static void trace_shape(Plot *plot, Mark mark, const Point *point) {
    const double half = plot_half_bar(plot);
    if (mark == MARK_BARS) {
        trace_rectangle(plot, plot_spot(plot, point->x, point->from, -half),
                        plot_spot(plot, point->x, point->y, half));
    } else if (mark == MARK_BINS) {
        trace_rectangle(plot, plot_spot(plot, point->from, 0, 0.5),
                        plot_spot(plot, point->x, point->y, -0.5));
    } else if (mark == MARK_LEVELS) {
        trace_across(plot, point->x, point->y, fmin(half * 1.5, plot->band / 2));
    } else {
        trace_segment(plot, plot_spot(plot, point->x, point->from, 0),
                      plot_spot(plot, point->x, point->y, 0));
        trace_across(plot, point->x, point->from, 4);
        trace_across(plot, point->x, point->y, 4);
    }
}

static void trace_shapes(Plot *plot, const Layer *layer) {
    for (size_t i = 0; i < layer->points.count; i++)
        if (layer->mark == MARK_RULES)
            trace_rule(plot, &layer->points.items[i]);
        else if (plot_shows(plot, &layer->points.items[i]))
            trace_shape(plot, layer->mark, &layer->points.items[i]);
}

// A point within a pixel of the last one drawn is passed over, unless it ends a stretch or a step.
static void trace_line(Plot *plot, const Layer *layer) {
    const Point *end = layer->points.items + layer->points.count;
    bool is_joined = false;
    Spot last = {0};
    for (const Point *point = layer->points.items; point < end; point++) {
        if (!plot_shows(plot, point)) {
            is_joined = false;
            continue;
        }
        const Spot at = plot_spot(plot, point->x, point->y, 0);
        const bool goes_on = point + 1 < end && plot_shows(plot, point + 1);
        const bool is_step = point > layer->points.items && point->x == point[-1].x;
        if (is_joined && goes_on && !is_step && fabs(at.x - last.x) < 1 && fabs(at.y - last.y) < 1)
            continue;
        buffer_printf(plot->out, "%c%.1f %.1f", is_joined ? 'L' : 'M', at.x, at.y);
        is_joined = true;
        last = at;
    }
}

// Along the upper edge, and back along the lower.
static void trace_band(Plot *plot, const Layer *layer) {
    const size_t count = layer->points.count;
    for (size_t i = 0; i < 2 * count; i++) {
        const Point *point = &layer->points.items[i < count ? i : 2 * count - 1 - i];
        const Spot at = plot_spot(plot, point->x, i < count ? point->y : point->from, 0);
        buffer_printf(plot->out, "%c%.1f %.1f", i ? 'L' : 'M', at.x, at.y);
    }
    buffer_push(plot->out, 'z');
}

// One symbol for each cell that has any, so a chart's size is bounded by its area.
static void trace_symbols(Plot *plot, const Layer *layer) {
    const double cell_size = layer->points.count > 20000 ? 2.5 : 1;
    Names cells = {0};
    for (size_t i = 0; i < layer->points.count; i++) {
        const Point *point = &layer->points.items[i];
        if (!plot_shows(plot, point))
            continue;
        const Spot at = plot_spot(plot, point->x, point->y, 0);
        const int cell[] = {(int)(at.x / cell_size), (int)(at.y / cell_size)};
        const size_t known_cells = names_count(&cells);
        if (names_add(&cells, KEY_OF(cell)) == known_cells)
            trace_symbol(plot, layer->mark, at);
    }
    names_free(&cells);
}

void plot_layers(Plot *plot) {
    const Chart *chart = plot->chart;
    for (const Layer *layer = chart->layers; layer < chart->layers + chart->layer_count; layer++) {
        if (!layer->points.count)
            continue;
        open_path(plot, layer);
        if (mark_is_line(layer->mark))
            trace_line(plot, layer);
        else if (layer->mark == MARK_BAND)
            trace_band(plot, layer);
        else if (layer->mark >= MARK_SPECKS)
            trace_symbols(plot, layer);
        else
            trace_shapes(plot, layer);
        close_path(plot);
    }
}
