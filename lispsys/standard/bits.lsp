(* The logical operations and shifts, which the report lacks. An integer of any size is taken to be in
   two's complement.)

(* Only within a nospread function can its arguments be reached.)
(PUTPROP '\SL.ALLBITS 'MACRO
         '((OP BITS COUNT)
           (LET (($$BITS BITS))
             (RPTQ COUNT (SETQ $$BITS (\SL.BITWISE OP $$BITS (ARG COUNT RPTN))))
             $$BITS)))

(DEFINEQ

(#LOGAND
  (LAMBDA N
    (* The bits that all these integers have.)
    (\SL.ALLBITS 'LOGAND -1 N)))

(#LOGOR
  (LAMBDA N
    (* The bits that any of these integers has.)
    (\SL.ALLBITS 'LOGOR 0 N)))

(#LOGXOR
  (LAMBDA N
    (* The bits that an odd number of these integers have.)
    (\SL.ALLBITS 'LOGXOR 0 N)))

(#LOGAND2
  (LAMBDA (U V)
    (* LOGAND of two.)
    (\SL.BITWISE 'LOGAND (\SL.INTEGER U '#LOGAND) V)))

(#LOGOR2
  (LAMBDA (U V)
    (* LOGOR of two.)
    (\SL.BITWISE 'LOGOR (\SL.INTEGER U '#LOGOR) V)))

(#LOGXOR2
  (LAMBDA (U V)
    (* LOGXOR of two.)
    (\SL.BITWISE 'LOGXOR (\SL.INTEGER U '#LOGXOR) V)))

(#LOGNOT
  (LAMBDA (U)
    (* The bits that the integer U lacks.)
    (DIFFERENCE -1 (\SL.INTEGER U '#LOGNOT))))

(#LSH
  (LAMBDA (U PLACES)
    (* The integer U shifted left by so many places, or right if they are negative.)
    (\SL.SHIFT U PLACES '#LSH)))

(#LEFTSHIFT
  (LAMBDA (U PLACES)
    (* The same as LSH.)
    (\SL.SHIFT U PLACES '#LEFTSHIFT)))

(#RIGHTSHIFT
  (LAMBDA (U PLACES)
    (* The integer U shifted right by so many places.)
    (\SL.SHIFT U (DIFFERENCE 0 (\SL.INTEGER PLACES '#RIGHTSHIFT)) '#RIGHTSHIFT)))

(\SL.BITWISE
  (LAMBDA (OP X Y)
    (\BIG.BITWISE OP X (OR (FIXP Y) (\SL.INTEGER Y (\DIALECT.INTERN OP))))))

(\SL.SHIFT
  (LAMBDA (N PLACES FN)
    (\BIG.SHIFT (\SL.INTEGER N FN) (OR (FIXP PLACES) (\SL.MISMATCH PLACES "a number of places" FN)))))
)
STOP
