(* The number of a kind or of a layout is the one on the wire. *)
type float32_elt [@@primitive kind 0]
type float64_elt [@@primitive kind 1]
type int8_signed_elt [@@primitive kind 2]
type int8_unsigned_elt [@@primitive kind 3]
type int16_signed_elt [@@primitive kind 4]
type int16_unsigned_elt [@@primitive kind 5]
type int32_elt [@@primitive kind 6]
type int64_elt [@@primitive kind 7]
type int_elt [@@primitive kind 8]
type nativeint_elt [@@primitive kind 9]
type complex32_elt [@@primitive kind 10]
type complex64_elt [@@primitive kind 11]
type float16_elt [@@primitive kind 13]

type c_layout [@@primitive layout 0]
type fortran_layout [@@primitive layout 1]

type (_, _) kind =
  | Float32 : (float, float32_elt) kind
  | Float64 : (float, float64_elt) kind
  | Int8_signed : (int, int8_signed_elt) kind
  | Int8_unsigned : (int, int8_unsigned_elt) kind
  | Int16_signed : (int, int16_signed_elt) kind
  | Int16_unsigned : (int, int16_unsigned_elt) kind
  | Int32 : (int32, int32_elt) kind
  | Int64 : (int64, int64_elt) kind
  | Int : (int, int_elt) kind
  | Nativeint : (nativeint, nativeint_elt) kind
  | Complex32 : (Complex.t, complex32_elt) kind
  | Complex64 : (Complex.t, complex64_elt) kind
  | Char : (char, int8_unsigned_elt) kind
  | Float16 : (float, float16_elt) kind

type _ layout = C_layout : c_layout layout | Fortran_layout : fortran_layout layout

(* The number is the rank. *)
module Genarray = struct type ('element, 'kind, 'layout) t [@@primitive bigarray] end
module Array0 = struct type ('element, 'kind, 'layout) t [@@primitive bigarray 0] end
module Array1 = struct type ('element, 'kind, 'layout) t [@@primitive bigarray 1] end
module Array2 = struct type ('element, 'kind, 'layout) t [@@primitive bigarray 2] end
module Array3 = struct type ('element, 'kind, 'layout) t [@@primitive bigarray 3] end
