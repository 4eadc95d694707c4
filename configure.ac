AC_INIT([marshalscope], [1.0.0])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_MACRO_DIRS([.autotools])
AC_CONFIG_SRCDIR([src/check/machine.h])
AC_CONFIG_HEADERS([config.h:.autotools/config.h.in])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AC_SUBST([ARFLAGS], [cr])
: "${AR_FLAGS=cr}"
AM_PROG_AR
LT_INIT([disable-static])

AC_SEARCH_LIBS([ldexp], [m])
AC_CHECK_HEADERS([malloc.h xlocale.h])
AC_CHECK_FUNCS([malloc_usable_size])
AC_CHECK_MEMBERS([struct stat.st_mtim, struct stat.st_mtimespec])

PKG_CHECK_MODULES([ZSTD], [libzstd])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
PKG_CHECK_MODULES([READLINE], [readline])
PKG_CHECK_MODULES([CUNIT], [cunit], [], [AC_MSG_WARN([without CUnit, make check will not build])])

dnl The program prints its own man page.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

AC_CONFIG_FILES([Makefile marshalscope.pc:src/api/marshalscope.pc.in])
AC_OUTPUT
