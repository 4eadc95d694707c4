type ratio = {
  mutable numerator : Big_int.big_int;
  mutable denominator : Big_int.big_int;
  mutable normalized : bool;
}
