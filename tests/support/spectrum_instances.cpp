// The functions on the spectrum for all six types.
#include "spectrum_instances.hpp"

CONTINUANT_SPECTRUM_INSTANCES(template)
