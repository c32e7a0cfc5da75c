// A filter's options as help, as part of a manual page, and as bash completion.
#ifndef CLI_DRIVER_HELP_H
#define CLI_DRIVER_HELP_H

#include "cli/driver/filter.h"

typedef enum { DESCRIBE_MAN = 1, DESCRIBE_COMMON_MAN, DESCRIBE_BASH } DescriptionForm;
extern const char *const description_forms[];

void help_usage(Buffer *out, const Filter *filter, const Option *common);
void help_version(Buffer *out, const Filter *filter);
void help_describe(Buffer *out, const Filter *filter, const Option *common, DescriptionForm form);

#endif
