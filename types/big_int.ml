type big_int = { sign : int; abs_value : Nat.nat }
