// A chart while it is drawn: what chart.c, which lays it out, shares with what marks it.
#ifndef SHOW_HTML_PLOT_H
#define SHOW_HTML_PLOT_H

#include "show/html/chart.h"

enum { FONT_SIZE = 12, KEY_WIDTH = 18, NARROW_BELOW = 480 };

typedef struct {
    double x, y;
} Spot;

typedef struct {
    double left, top, right, bottom;
} Box;

typedef struct {
    Buffer *out;
    const Chart *chart;
    double width;
    Box frame;
    Scale x, y;
    double band;       // the room of one category
    double bar_offset; // of a bar from its band's middle, to leave room for a name above it
    ARRAY(Box) taken;  // by labels, and by marks that labels must not hide
} Plot;

typedef enum { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } Anchor;

static inline bool mark_is_line(Mark mark) {
    return mark >= MARK_LINE && mark <= MARK_DOTTED;
}

bool plot_shows(const Plot *plot, const Point *point);

// `aside` moves it along the x axis, in pixels.
Spot plot_spot(const Plot *plot, double x, double y, double aside);
double plot_half_bar(const Plot *plot);

// Text on a baseline, cut short where it is wider than `room`.
void plot_text(Plot *plot, double x, double y, Anchor anchor, const char *text, double room);

// A sample of the layer's mark for the legend, KEY_WIDTH wide and centred on y.
void plot_key(Plot *plot, const Layer *layer, double x, double y);
void plot_layers(Plot *plot);
void plot_labels(Plot *plot);

#endif
