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

dnl The program needs no OCaml. With one from 4.08 on, and its headers, the findlib package is built.
AC_ARG_WITH([ocaml], [AS_HELP_STRING([--with-ocaml=DIR],
  [install the OCaml package in DIR/marshalscope; --without-ocaml leaves it out])])
AC_MSG_CHECKING([for OCaml])
has_ocaml=no
AS_IF([test "$with_ocaml" != no && test "$cross_compiling" != yes && test "$enable_shared" = yes &&
       grep caml_alloc_custom_mem "`ocamlc -where 2>/dev/null`/caml/custom.h" >/dev/null 2>&1],
  [has_ocaml=yes])
AC_MSG_RESULT([$has_ocaml])
AS_IF([test "${with_ocaml:-no}" != no && test $has_ocaml = no], [AC_MSG_ERROR([OCaml 4.08 or later is needed])])
AS_CASE([$with_ocaml], [yes | no], [], [CHOSEN_FINDLIB_DIR=$with_ocaml])
FINDLIB_DIR=`ocamlfind printconf destdir 2>/dev/null`
AC_SUBST([CHOSEN_FINDLIB_DIR])
AC_SUBST([FINDLIB_DIR])
AC_CHECK_PROG([OCAML_FOUND], [ocamlc], [yes])
AM_CONDITIONAL([HAS_OCAML], [test $has_ocaml = yes])

dnl The program prints its own man page.
AM_CONDITIONAL([CAN_RUN], [test "$cross_compiling" != yes])

AC_CONFIG_FILES([Makefile marshalscope.pc:src/api/marshalscope.pc.in])
AC_OUTPUT
