AC_INIT([marshalscope], [1.0.0])
AC_CONFIG_AUX_DIR([.autotools])
AC_CONFIG_SRCDIR([src/check/machine.h])
AC_CONFIG_HEADERS([config.h:.autotools/config.h.in])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall -Wno-portability tar-ustar])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
AC_SUBST([ARFLAGS], [cr])
AC_PROG_RANLIB
AC_PROG_LN_S
AC_SEARCH_LIBS([ldexp], [m])

PKG_CHECK_MODULES([ZSTD], [libzstd])
PKG_CHECK_MODULES([NCURSES], [ncursesw])
PKG_CHECK_MODULES([READLINE], [readline])
PKG_CHECK_MODULES([CUNIT], [cunit], [], [AC_MSG_WARN([without CUnit, make check will not build])])

dnl The program prints its own man page.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

AC_CONFIG_FILES([Makefile marshalscope.pc:src/api/marshalscope.pc.in])
AC_OUTPUT
