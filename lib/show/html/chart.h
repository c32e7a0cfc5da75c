// A chart is layers of points between two axes, drawn as SVG for a given width. Its strings are
// borrowed, and are plain text.
#ifndef SHOW_HTML_CHART_H
#define SHOW_HTML_CHART_H

#include "core/base/buffer.h"
#include "show/html/axis.h"

// After Okabe and Ito's palette, which colour-blind readers can tell apart.
typedef enum {
    INK_BLUE,
    INK_ORANGE,
    INK_GREEN,
    INK_PURPLE,
    INK_SKY,
    INK_RED,
    INK_BLACK,
    INK_GREY,
    INK_PALE,
    INK_MIST,
} Ink;

typedef enum {
    MARK_BARS,     // from `from` to y, on a category
    MARK_BINS,     // from zero to y, and from `from` to x
    MARK_BAND,     // the area between `from` and y, along x
    MARK_WHISKERS, // from `from` to y
    MARK_LEVELS,   // a stroke across a category, at y
    MARK_LINE,     // broken at a point that cannot be shown, as are the next three
    MARK_THIN_LINE,
    MARK_DASHES,
    MARK_DOTTED,
    MARK_RULES,  // across the chart, at x or y: the other is NaN
    MARK_SPECKS, // for thousands of points
    MARK_DOTS,
    MARK_DIAMONDS,
} Mark;

typedef struct {
    double x, y, from;
    const char *label; // left out where there is no room
} Point;

typedef struct {
    Mark mark;
    Ink ink;
    const char *name; // in the legend, unless NULL
    ARRAY(Point) points;
    bool labels_within; // of upright bars, which must then be dark
} Layer;

typedef struct {
    AxisKind kind;
    const char *title;
} Axis;

enum { MOST_LAYERS = 16 };

typedef struct {
    const char *title;
    const char *note; // how to read it; may be NULL
    Axis x, y;
    bool sideways; // the categories of x run down the page
    ARRAY(const char *) categories;
    Layer layers[MOST_LAYERS];
    size_t layer_count;
} Chart;

// Later layers lie on top.
Layer *chart_layer(Chart *chart, Mark mark, Ink ink, const char *name);

// The next of several curves, each unlike the others in both colour and stroke as far as they go.
enum { MOST_CURVES = 8 };
Layer *chart_curve(Chart *chart, size_t number, const char *name);

// Returns the new category's x.
double chart_category(Chart *chart, const char *name);

static inline void layer_add(Layer *layer, Point point) {
    ARRAY_PUSH(&layer->points, point);
}

// An <svg> element for a page, which gives the title. `style` is its class.
void chart_draw(Buffer *out, const Chart *chart, int width, const char *style);

// A whole SVG file, with the title and a line beneath it, which may be empty.
void chart_draw_alone(Buffer *out, const Chart *chart, int width, const char *subtitle);
void chart_free(Chart *chart);

#endif
