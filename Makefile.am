WARNINGS = -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wwrite-strings -Wcast-qual -Wformat=2 -Wvla -Wundef
# configure has chosen the system's extensions: no library may narrow them.
AM_CPPFLAGS = -include config.h -DNCURSES_WIDECHAR=1 \
	-I$(srcdir)/src -I$(srcdir)/ui $(ZSTD_CFLAGS) $(CUNIT_CFLAGS) \
	$(filter-out -D_XOPEN_SOURCE% -D_DEFAULT_SOURCE,$(NCURSES_CFLAGS) $(READLINE_CFLAGS))
AM_CFLAGS = -std=c11 -fvisibility=hidden $(WARNINGS)
ACLOCAL_AMFLAGS = -I .autotools

# The core is all that the installed library holds. The tools are for the program alone.
noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =
nodist_libcore_la_SOURCES =
libcore_la_LIBADD = $(ZSTD_LIBS)
noinst_LIBRARIES = libtools.a
libtools_a_SOURCES =
ALL_OF_SRC = libtools.a libcore.la

bin_PROGRAMS = marshalscope
marshalscope_SOURCES =
nodist_marshalscope_SOURCES =
marshalscope_LDADD = $(ALL_OF_SRC) $(READLINE_LIBS) $(NCURSES_LIBS)

BUILT_SOURCES =
CLEANFILES =
EXTRA_DIST =

include src/files.am
include ui/files.am
include samples/files.am
include docs/files.am
include tests/files.am
