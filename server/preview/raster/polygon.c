#include "preview/raster/polygon.h"

#include <math.h>

static void add_point(Polygon *polygon, PolygonPoint point)
{
    if (polygon->count < POLYGON_CORNERS)
        polygon->points[polygon->count++] = point;
}

static PolygonPoint crossing(PolygonPoint inside, double inside_by, PolygonPoint outside, double outside_by)
{
    double t = inside_by / (inside_by - outside_by);
    return (PolygonPoint){inside.x + t * (outside.x - inside.x), inside.y + t * (outside.y - inside.y)};
}

void polygon_cut(Polygon *polygon, double a, double b, double c)
{
    Polygon whole = *polygon;
    polygon->count = 0;
    for (unsigned i = 0; i < whole.count; i++) {
        PolygonPoint from = whole.points[i], to = whole.points[i + 1 < whole.count ? i + 1 : 0];
        double from_by = a * from.x + b * from.y + c, to_by = a * to.x + b * to.y + c;
        if (from_by >= 0)
            add_point(polygon, from);
        if (from_by > 0 && to_by < 0)
            add_point(polygon, crossing(from, from_by, to, to_by));
        else if (from_by < 0 && to_by > 0)
            add_point(polygon, crossing(to, to_by, from, from_by));
    }
}

double polygon_area(const Polygon *polygon)
{
    double twice = 0;
    for (unsigned i = 0; i < polygon->count; i++) {
        PolygonPoint from = polygon->points[i], to = polygon->points[i + 1 < polygon->count ? i + 1 : 0];
        twice += from.x * to.y - to.x * from.y;
    }
    return fabs(twice) / 2;
}
