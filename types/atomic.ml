type 'a plain = { mutable v : 'a }

(* make_contended fills a cache line, of 64, 128 or 256 bytes. Any release can read that. *)
type 'a line64 = {
  mutable v : 'a; p1 : unit; p2 : unit; p3 : unit; p4 : unit; p5 : unit; p6 : unit;
}

type 'a line128 = {
  mutable v : 'a; p1 : unit; p2 : unit; p3 : unit; p4 : unit; p5 : unit; p6 : unit; p7 : unit;
  p8 : unit; p9 : unit; p10 : unit; p11 : unit; p12 : unit; p13 : unit; p14 : unit;
}

type 'a line256 = {
  mutable v : 'a; p1 : unit; p2 : unit; p3 : unit; p4 : unit; p5 : unit; p6 : unit; p7 : unit;
  p8 : unit; p9 : unit; p10 : unit; p11 : unit; p12 : unit; p13 : unit; p14 : unit; p15 : unit;
  p16 : unit; p17 : unit; p18 : unit; p19 : unit; p20 : unit; p21 : unit; p22 : unit; p23 : unit;
  p24 : unit; p25 : unit; p26 : unit; p27 : unit; p28 : unit; p29 : unit; p30 : unit;
}

type 'a t = Plain of 'a plain | Line64 of 'a line64 | Line128 of 'a line128 | Line256 of 'a line256
[@@layouts ".." ".." ".." ".."]
