% Has every function compiled as it is defined. The transcripts must still pass.
(SETQ !*COMP T)
