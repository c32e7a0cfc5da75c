#include "show/html/chart.h"

#include <assert.h>
#include <math.h>

#include "core/base/wrap.h"
#include "show/display/markup.h"
#include "show/html/plot.h"

enum { LINE_HEIGHT = 18, MARGIN_ALONE = 20 };

#define FONT "font-family=\"Helvetica,Arial,sans-serif\" font-size=\"12\" fill=\"#4d5963\""

Layer *chart_layer(Chart *chart, Mark mark, Ink ink, const char *name) {
    assert(chart->layer_count < MOST_LAYERS);
    chart->layers[chart->layer_count] = (Layer){.mark = mark, .ink = ink, .name = name};
    return &chart->layers[chart->layer_count++];
}

Layer *chart_curve(Chart *chart, size_t number, const char *name) {
    static const Mark marks[] = {MARK_LINE, MARK_DASHES, MARK_DOTTED};
    static const Ink inks[MOST_CURVES] = {INK_BLUE, INK_ORANGE, INK_GREEN, INK_PURPLE,
                                          INK_SKY,  INK_BLACK,  INK_RED,   INK_GREY};
    return chart_layer(chart, marks[number % COUNT_OF(marks)], inks[number % MOST_CURVES], name);
}

double chart_category(Chart *chart, const char *name) {
    ARRAY_PUSH(&chart->categories, name);
    return (double)chart->categories.count - 1;
}

void chart_free(Chart *chart) {
    for (size_t i = 0; i < chart->layer_count; i++)
        ARRAY_FREE(&chart->layers[i].points);
    ARRAY_FREE(&chart->categories);
}

static double pixels(const char *text) {
    return markup_width(text) * FONT_SIZE;
}

// Finds the ranges, and returns the room that labels need to the right of the frame.
static double measure(Plot *plot) {
    const Chart *chart = plot->chart;
    double margin = 0;
    for (const Layer *layer = chart->layers; layer < chart->layers + chart->layer_count; layer++)
        for (size_t i = 0; i < layer->points.count; i++) {
            const Point *point = &layer->points.items[i];
            scale_include(&plot->x, point->x);
            scale_include(&plot->y, point->y);
            if (layer->mark <= MARK_WHISKERS)
                scale_include(layer->mark == MARK_BINS ? &plot->x : &plot->y, point->from);
            if (point->label && (chart->sideways || mark_is_line(layer->mark)))
                margin = fmax(margin, pixels(point->label) + 10);
        }
    if (chart->x.kind == AXIS_CATEGORIES) {
        scale_include(&plot->x, -0.5);
        scale_include(&plot->x, fmax(1, (double)chart->categories.count) - 0.5);
    }
    return fmin(margin, plot->width / 4);
}

// Returns the y beneath it.
static double draw_legend(Plot *plot) {
    const Chart *chart = plot->chart;
    double x = 0;
    double y = 0;
    for (const Layer *layer = chart->layers; layer < chart->layers + chart->layer_count; layer++) {
        if (!layer->name || !layer->points.count)
            continue;
        const double width = KEY_WIDTH + 6 + pixels(layer->name);
        if (y == 0 || x + width > plot->width) {
            x = 0;
            y += LINE_HEIGHT;
        }
        plot_key(plot, layer, x, y - 10);
        plot_text(plot, x + KEY_WIDTH + 6, y - 6, ANCHOR_START, layer->name,
                  plot->width - KEY_WIDTH - 6);
        x += width + 18;
    }
    return y > 0 ? y + 8 : 0;
}

static void draw_stroke(Plot *plot, bool is_axis, double x1, double y1, double x2, double y2) {
    buffer_printf(plot->out, "<path stroke=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>",
                  is_axis ? "#87929c" : "#e4e8eb", floor(x1) + 0.5, floor(y1) + 0.5,
                  floor(x2) + 0.5, floor(y2) + 0.5);
}

static double widest_tick(const Scale *scale) {
    double widest = 0;
    for (size_t i = 0; i < scale->ticks.count; i++)
        widest = fmax(widest, pixels(scale->ticks.items[i].label));
    return widest;
}

// As many ticks as leave their labels well apart over that length.
static void choose_foot_ticks(Scale *scale, double length) {
    int wanted = (int)fmax(6, length / 62);
    for (; wanted > 2; wanted--) {
        Scale trial = *scale;
        scale_choose_ticks(&trial, wanted);
        const bool fits = ((double)trial.ticks.count - 1) * (widest_tick(&trial) + 20) <= length;
        ARRAY_FREE(&trial.ticks);
        if (fits)
            break;
    }
    scale_choose_ticks(scale, wanted);
}

static double widest_category(const Chart *chart) {
    double widest = 0;
    for (size_t i = 0; i < chart->categories.count; i++)
        widest = fmax(widest, pixels(chart->categories.items[i]));
    return widest;
}

// Centred on x, as far as the chart's edges allow.
static void draw_beneath(Plot *plot, double x, const char *text, double room) {
    const double half = fmin(pixels(text), room) / 2;
    plot_text(plot, fmin(fmax(x, half), plot->width - half), plot->frame.bottom + 18, ANCHOR_MIDDLE,
              text, room);
}

// Labels as many of the ticks along the foot as have room.
static void draw_foot_ticks(Plot *plot, const Scale *scale, bool with_grid) {
    const Box *frame = &plot->frame;
    double free_from = -INFINITY;
    for (size_t i = 0; i < scale->ticks.count; i++) {
        const Tick *tick = &scale->ticks.items[i];
        const double x = scale_place(scale, tick->value);
        const double half = pixels(tick->label) / 2;
        if (with_grid)
            draw_stroke(plot, tick->value == 0 && plot->chart->sideways, x, frame->top, x,
                        frame->bottom);
        draw_stroke(plot, true, x, frame->bottom, x, frame->bottom + 4);
        if (fmin(x + half, plot->width) - 2 * half < free_from)
            continue;
        draw_beneath(plot, x, tick->label, plot->width);
        free_from = fmax(x, half) + half + 5;
    }
}

// Where not all fit, the last is always named.
static void draw_foot_categories(Plot *plot) {
    const Chart *chart = plot->chart;
    const double room = fmin(widest_category(chart), plot->width / 3);
    const size_t stride = (size_t)ceil((room + 8) / plot->band);
    for (size_t i = 0; i < chart->categories.count; i++)
        if ((chart->categories.count - 1 - i) % stride == 0)
            draw_beneath(plot, scale_place(&plot->x, (double)i), chart->categories.items[i], room);
}

// Draws the foot's line and title, and returns the y beneath them.
static double draw_foot(Plot *plot, const char *title) {
    const Box *frame = &plot->frame;
    draw_stroke(plot, true, frame->left, frame->bottom, frame->right, frame->bottom);
    if (!title)
        return frame->bottom + 24;
    const double half = fmin(pixels(title), plot->width) / 2;
    plot_text(plot, fmin((frame->left + frame->right) / 2, plot->width - half), frame->bottom + 37,
              ANCHOR_MIDDLE, title, plot->width);
    return frame->bottom + 43;
}

static void set_ends(Scale *scale, double start, double end) {
    scale->start = start;
    scale->end = end;
}

static double draw_upright_frame(Plot *plot, double top, double margin) {
    const Chart *chart = plot->chart;
    plot_text(plot, 0, top + 12, ANCHOR_START, chart->y.title, plot->width);
    scale_choose_ticks(&plot->y, 8);
    const double height = plot->width < NARROW_BELOW ? 200 : 230;
    const Box frame = plot->frame = (Box){ceil(widest_tick(&plot->y)) + 8, top + 35,
                                          plot->width - fmax(margin, 6), top + 35 + height};
    choose_foot_ticks(&plot->x, frame.right - frame.left);
    const double inset = chart->x.kind == AXIS_DATES ? 5 : 0;
    set_ends(&plot->x, frame.left + inset, frame.right - inset);
    set_ends(&plot->y, frame.bottom, frame.top);
    plot->band = (frame.right - frame.left) / fmax(1, (double)chart->categories.count);
    for (size_t i = 0; i < plot->y.ticks.count; i++) {
        const Tick *tick = &plot->y.ticks.items[i];
        const double y = scale_place(&plot->y, tick->value);
        draw_stroke(plot, tick->value == 0, frame.left, y, frame.right, y);
        plot_text(plot, frame.left - 7, y + 4, ANCHOR_END, tick->label, frame.left);
    }
    draw_foot_ticks(plot, &plot->x, chart->x.kind != AXIS_MONTHS);
    draw_foot_categories(plot);
    return draw_foot(plot, chart->x.title);
}

// Names that would crowd the bars stand above them.
static double draw_sideways_frame(Plot *plot, double top, double margin) {
    const Chart *chart = plot->chart;
    const double widest = ceil(widest_category(chart));
    const bool names_above = plot->width < NARROW_BELOW && widest > plot->width / 4;
    const double left = names_above ? 0 : fmin(widest, plot->width * 0.36) + 10;
    plot->band = names_above ? 36 : 23;
    plot->bar_offset = names_above ? 7 : 0;
    const Box frame = plot->frame = (Box){left, top + 2, plot->width - fmax(margin, 12),
                                          top + 6 + plot->band * (double)chart->categories.count};
    choose_foot_ticks(&plot->y, frame.right - frame.left);
    set_ends(&plot->x, frame.top, frame.bottom - 4);
    set_ends(&plot->y, frame.left, frame.right);
    draw_foot_ticks(plot, &plot->y, !names_above);
    buffer_append(plot->out, TEXT("<g fill=\"#1d2730\">"));
    for (size_t i = 0; i < chart->categories.count; i++) {
        const double y = scale_place(&plot->x, (double)i);
        if (chart->layers[0].mark >= MARK_SPECKS)
            draw_stroke(plot, false, frame.left, y + plot->bar_offset, frame.right,
                        y + plot->bar_offset);
        if (names_above)
            plot_text(plot, 0, y - 4, ANCHOR_START, chart->categories.items[i], plot->width);
        else
            plot_text(plot, left - 8, y + 4, ANCHOR_END, chart->categories.items[i], left - 10);
    }
    buffer_append(plot->out, TEXT("</g>"));
    return draw_foot(plot, chart->y.title);
}

// Returns the height.
static int draw_content(Buffer *out, const Chart *chart, int width) {
    Plot plot = {out, chart, width, .x.kind = chart->x.kind, .y.kind = chart->y.kind};
    const double margin = measure(&plot);
    const double top = draw_legend(&plot);
    const double height = chart->sideways ? draw_sideways_frame(&plot, top, margin)
                                          : draw_upright_frame(&plot, top, margin);
    buffer_push(out, '\n');
    plot_layers(&plot);
    plot_labels(&plot);
    ARRAY_FREE(&plot.x.ticks);
    ARRAY_FREE(&plot.y.ticks);
    ARRAY_FREE(&plot.taken);
    return (int)ceil(height);
}

void chart_draw(Buffer *out, const Chart *chart, int width, const char *style) {
    Buffer content = {0};
    const int height = draw_content(&content, chart, width);
    buffer_printf(out,
                  "<svg class=\"%s\" viewBox=\"0 0 %d %d\" " FONT " role=\"img\" aria-label=\"",
                  style, width, height);
    markup_text(out, chart->title);
    buffer_printf(out, "\">\n%s</svg>\n", buffer_string(&content));
    buffer_free(&content);
}

// Wraps the words into lines beneath y, and returns the y beneath them.
static int draw_paragraph(Buffer *out, const char *words, int width, int y) {
    Plot plot = {.out = out};
    Text line;
    for (Text rest = text_of(words); wrap_line(&rest, (size_t)width / 7, &line); y += LINE_HEIGHT) {
        char *string = text_copy(line);
        plot_text(&plot, 0, y + 12, ANCHOR_START, string, width + MARGIN_ALONE);
        free(string);
    }
    return y;
}

void chart_draw_alone(Buffer *out, const Chart *chart, int width, const char *subtitle) {
    Buffer content = {0};
    buffer_append(&content,
                  TEXT("<text y=\"14\" font-size=\"16\" font-weight=\"bold\" fill=\"#1d2730\">"));
    markup_text_within(&content, chart->title, width / 18.0);
    buffer_append(&content, TEXT("</text>\n"));
    const int top = draw_paragraph(&content, subtitle, width, 22) + 8;
    buffer_printf(&content, "<g transform=\"translate(0 %d)\">\n", top);
    int height = draw_content(&content, chart, width);
    height = top + draw_paragraph(&content, chart->note ? chart->note : "", width, height + 6);

    buffer_printf(out,
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" " FONT " role=\"img\">\n",
                  width + 2 * MARGIN_ALONE, height + 2 * MARGIN_ALONE, width + 2 * MARGIN_ALONE,
                  height + 2 * MARGIN_ALONE);
    markup_element(out, "title", chart->title);
    buffer_printf(out,
                  "\n<rect width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>\n"
                  "<g transform=\"translate(%d %d)\">\n%s</g></g></svg>\n",
                  MARGIN_ALONE, MARGIN_ALONE, buffer_string(&content));
    buffer_free(&content);
}
