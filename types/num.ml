type num = Int of int | Big_int of Big_int.big_int | Ratio of Ratio.ratio
