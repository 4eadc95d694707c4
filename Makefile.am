ACLOCAL_AMFLAGS = -I .autotools

WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wcast-qual -Wformat=2 -Wvla -Wundef
AM_CPPFLAGS = -D_DEFAULT_SOURCE -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64 \
	-I$(srcdir)/src -I$(srcdir)/ui $(ZSTD_CFLAGS) $(CUNIT_CFLAGS) \
	$(filter-out -D_XOPEN_SOURCE%,$(NCURSES_CFLAGS) $(READLINE_CFLAGS))
AM_CFLAGS = -std=c11 -fvisibility=hidden $(WARNINGS)

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
nodist_libcore_la_SOURCES =
libcore_la_LIBADD = $(ZSTD_LIBS)

bin_PROGRAMS = marshalscope
marshalscope_SOURCES =
nodist_marshalscope_SOURCES =
marshalscope_LDADD = libcore.la $(READLINE_LIBS) $(NCURSES_LIBS)

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =

include src/files.am
include ui/files.am
include samples/files.am
include docs/files.am
include tests/files.am
