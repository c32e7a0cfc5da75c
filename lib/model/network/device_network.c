#include "model/network/device_network.h"

#include "core/base/buffer.h"
#include "core/base/memory.h"

#define SOURCE_NODE TEXT("source")

// The prefix keeps any id apart from the source's node.
static Text node_below(Buffer *name, Text id) {
    name->length = 0;
    buffer_append(name, TEXT("below "));
    buffer_append(name, id);
    return buffer_text(name);
}

static bool add_device(Network *network, const SheetDevice *own, Text from, Text to, Error *error) {
    const Device *device = &own->device;
    const Switch part = {.id = device->id,
                         .from = from,
                         .to = to,
                         .kind = SWITCH_BREAKER,
                         .switch_h = NAN,
                         .success = NAN,
                         .feeder = device->feeder,
                         .synthetic = device->synthetic};
    const Load load = {.node = to,
                       .demand = {.customers = own->customers,
                                  .kw = own->kw,
                                  .peak_kw = NAN,
                                  .kva = own->kva,
                                  .mwh = NAN,
                                  .substations = NAN}};
    const bool has_load = own->customers > 0 || own->kw > 0 || own->kva > 0;
    return network_add_switch(network, &part, error) &&
           (!has_load || network_add_load(network, &load, error));
}

bool network_of_devices(Network *network, const DeviceSheet *sheet, Error *error) {
    Buffer from = {0}, to = {0};
    bool done = network_add_source(network, &(Infeed){.node = SOURCE_NODE}, error);
    for (size_t i = 0; done && i < sheet->devices.count; i++) {
        const SheetDevice *own = &sheet->devices.items[i];
        const Text above =
            own->parent == NOT_FOUND ? SOURCE_NODE : node_below(&from, own->device.parent);
        done = add_device(network, own, above, node_below(&to, own->device.id), error);
    }
    buffer_free(&from);
    buffer_free(&to);
    return done;
}

static double customers_in(const Layout *layout, size_t zone) {
    double customers = 0;
    for (size_t i = layout->loads_at.starts[zone]; i < layout->loads_at.starts[zone + 1]; i++)
        customers += layout->network->loads.items[layout->loads_at.items[i]].demand.customers;
    return customers;
}

static bool is_shaped_like_sheet(const Layout *layout) {
    const size_t *starts = layout->loads_at.starts;
    for (size_t zone = 1; zone < layout->zones.items[GRID_ZONE].end; zone++)
        if (layout->zones.items[zone].parent != GRID_ZONE && starts[zone + 1] - starts[zone] != 1)
            return false;
    for (size_t i = 0; i < layout->links.count; i++)
        if (layout->links.items[i].open)
            return false;
    return layout->network->sections.count == 0;
}

bool loads_look_cumulative(const Layout *layout, DownstreamDoubt *doubt) {
    *doubt = (DownstreamDoubt){0};
    double *below = memory_zeroed(layout->zones.count, sizeof *below);
    bool any_has_fewer = false, any_has_more = false;
    for (size_t zone = layout->zones.items[GRID_ZONE].end - 1; zone > GRID_ZONE; zone--) {
        const NetworkZone *place = &layout->zones.items[zone];
        const double customers = customers_in(layout, zone);
        below[place->parent] += customers > 0 ? customers : below[zone];
        if (customers == 0 || below[zone] == 0)
            continue;
        any_has_fewer |= customers < below[zone];
        any_has_more |= customers > below[zone];
        *doubt = (DownstreamDoubt){doubt->zones + 1, layout->links.items[place->feed].name,
                                   customers, below[zone]};
    }
    free(below);
    return any_has_more && !any_has_fewer && (doubt->zones >= 3 || is_shaped_like_sheet(layout));
}
