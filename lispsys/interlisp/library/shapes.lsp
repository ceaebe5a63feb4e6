(* The shapes of the lists that several packages of Interlisp look into: programs, and the history.)

(\FIELDS EXP (FN ARG1 ARG2 ARG3))
(\FIELDS EXPR (KIND PARAMETERS . BODY))
(\FIELDS ASSIGNMENT (NIL VARIABLE VALUE))

(* A history list has its newest event first, whose number is NUMBER. It keeps SIZE events, and numbers them
   from 1 again after MODULUS.)
(\FIELDS HISTORY (EVENTS NUMBER SIZE MODULUS))
(\FIELDS EVENT (INPUT PROMPT VALUE . PROPERTIES))

(* Where the interpreter is at work, as \BLIPS gives it: it is evaluating FORM, an element of PARENT.)
(\FIELDS WORKPLACE (PARENT . TAIL))
(\FIELDS WORKPLACE (NIL FORM . REST))
STOP
