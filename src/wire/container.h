/* Recognises the file formats that hold Marshal values. */
#ifndef WIRE_CONTAINER_H
#define WIRE_CONTAINER_H

#include "wire/dump.h"

/* Sets the dump's format and framing, and its values' labels, where it knows them. */
void Container_identify(Dump *dump);

#endif
