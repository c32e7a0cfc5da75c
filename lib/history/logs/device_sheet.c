#include "history/logs/device_sheet.h"

#include "core/base/memory.h"

static Text keep_word(DeviceSheet *sheet, Text text) {
    return text.length ? names_key(&sheet->words, names_add(&sheet->words, text)) : NO_TEXT;
}

bool device_sheet_add(DeviceSheet *sheet, const Device *device, Error *error) {
    if (device->id.length == 0)
        return FAIL(error, ERROR_DATA, "this device has an empty id");
    const size_t number = names_add(&sheet->ids, device->id);
    if (number < sheet->devices.count)
        return FAIL(error, ERROR_DATA,
                    "device \"%.*s\" is defined twice; if its name is used at several "
                    "substations, join two columns, as in rel-import --map id=Station+Device",
                    TEXT_ARGS(device->id));
    SheetDevice kept = {*device, NOT_FOUND, device->customers, device->kw, device->kva};
    kept.device.id = names_key(&sheet->ids, number);
    kept.device.parent = keep_word(sheet, device->parent);
    kept.device.feeder = keep_word(sheet, device->feeder);
    ARRAY_PUSH(&sheet->devices, kept);
    return true;
}

static bool join_to_parent(DeviceSheet *sheet, SheetDevice *child, Error *error) {
    const Device *device = &child->device;
    if (!text_given(device->parent))
        return true;
    if ((child->parent = names_find(&sheet->ids, device->parent)) == NOT_FOUND)
        return FAIL(error, ERROR_DATA,
                    "the parent of device \"%.*s\" is \"%.*s\", which is not a device; correct "
                    "it, give it a row, or leave the cell empty if it is the substation",
                    TEXT_ARGS(device->id), TEXT_ARGS(device->parent));
    SheetDevice *parent = &sheet->devices.items[child->parent];
    parent->customers -= device->customers;
    parent->kw -= device->kw;
    parent->kva -= device->kva;
    return true;
}

// Climbs from each device until it meets a mark. A mark of the same climb shows a loop.
static size_t find_loop(const DeviceSheet *sheet) {
    size_t *marks = memory_zeroed(sheet->devices.count, sizeof *marks);
    size_t found = NOT_FOUND;
    for (size_t first = 0; first < sheet->devices.count && found == NOT_FOUND; first++) {
        size_t at = first;
        for (; at != NOT_FOUND && !marks[at]; at = sheet->devices.items[at].parent)
            marks[at] = first + 1;
        if (at != NOT_FOUND && marks[at] == first + 1)
            found = at;
    }
    free(marks);
    return found;
}

// False if the children have more than the whole, by more than rounding.
static bool settle_load(double *own, double whole) {
    const bool is_short = *own < -1e-9 * whole;
    if (is_short || fabs(*own) <= 1e-9 * whole)
        *own = is_short ? NAN : 0;
    return !is_short;
}

static bool settle_own(DeviceSheet *sheet, SheetDevice *own, Error *error) {
    const Device *device = &own->device;
    if (own->customers < 0)
        return FAIL(error, ERROR_DATA,
                    "device \"%.*s\" has %.0f customers, but its children have %.0f; a device's "
                    "count must include those behind the devices below it",
                    TEXT_ARGS(device->id), device->customers, device->customers - own->customers);
    const bool kw_fits = settle_load(&own->kw, device->kw);
    const bool kva_fits = settle_load(&own->kva, device->kva);
    if (!(kw_fits && kva_fits) && sheet->underloaded++ == 0)
        sheet->first_underloaded = device->id;
    return true;
}

bool device_sheet_close(DeviceSheet *sheet, Error *error) {
    SheetDevice *devices = sheet->devices.items;
    for (size_t i = 0; i < sheet->devices.count; i++)
        if (!join_to_parent(sheet, &devices[i], error))
            return false;
    const size_t looped = find_loop(sheet);
    if (looped != NOT_FOUND)
        return FAIL(error, ERROR_DATA,
                    "the parents of device \"%.*s\" lead back to it, by way of \"%.*s\"; the "
                    "first device of a feeder must have no parent",
                    TEXT_ARGS(devices[looped].device.id), TEXT_ARGS(devices[looped].device.parent));
    double served = 0;
    for (size_t i = 0; i < sheet->devices.count; i++) {
        if (!settle_own(sheet, &devices[i], error))
            return false;
        served += devices[i].customers;
    }
    return served > 0 || FAIL(error, ERROR_DATA, "no device has any customers");
}
