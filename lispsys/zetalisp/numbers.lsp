(* Numbers. The kernel's generic operations do all that fits in a word. The rest comes to \ZL.ARITHFAULT:
   an overflow, a division by zero, a bignum, or something that is no number.)

(SETQ \LOADUP.RESIDENT T)

(DEFINEQ

(\ZL.ARITHFAULT
  (LAMBDA (OP X Y)
    (\ZL.NUMBER X)
    (\ZL.NUMBER Y)
    (COND ((AND (MEMB OP '(QUOTIENT REMAINDER)) (\SAMENUMBER Y 0))
           (\ZL.FAIL "~S cannot be divided by zero." X))
          ((NOT (OR (FLOATP X) (FLOATP Y))) (\BIG.ARITHMETIC OP X Y))
          ((MEMB OP '(LESSP GREATERP LEQ GEQ \SAMENUMBER)) (APPLY* OP (\ZL.TRUNCATE X) (\ZL.TRUNCATE Y)))
          ((OR (\BIGNUMP X) (\BIGNUMP Y)) (APPLY* OP (\ZL.FLOAT X) (\ZL.FLOAT Y)))
          (T (\ZL.FAIL "The ~A of ~S and ~S is beyond the range of a flonum."
                       (SELECTQ OP (PLUS "sum") (TIMES "product") OP) X Y)))))

(\MANYNUMBERS
  (LAMBDA (OP NUMBERS)
    (* Subtraction, division or a comparison, with other than two arguments.)
    (OR NUMBERS (\ZL.MISCOUNT OP 0 1))
    (LET ((RESULT (\ZL.NUMBER (CAR NUMBERS))))
      (SELECTQ OP
        ((DIFFERENCE QUOTIENT)
         (MAPC (CDR NUMBERS) (FUNCTION (LAMBDA (X) (SETQ RESULT (APPLY* OP RESULT X)))))
         (COND ((CDR NUMBERS) RESULT)
               (T (APPLY* OP (COND ((EQ OP 'QUOTIENT) 1) (T 0)) RESULT))))
        (EVERY (CDR NUMBERS) (FUNCTION (LAMBDA (X) (APPLY* OP RESULT (SETQ RESULT X)))))))))

(\ZL.ODDP
  (LAMBDA (N)
    (NEQ (COND ((FIXP N) (LOGAND N 1)) (T (REMAINDER (\ZL.INTEGER N) 2))) 0)))
)

(* (#- NUMBER &REST OTHERS), (#-$ NUMBER &REST OTHERS)  The first less the others; alone, its negative.)
(* (#/ NUMBER &REST OTHERS), (#/$ NUMBER &REST OTHERS)  The first divided by the others; alone, one over it.)
(* (#< &REST NUMBERS), (#LESSP &REST NUMBERS)  T if each is less than the next.)
(* (#> &REST NUMBERS), (#GREATERP &REST NUMBERS)  T if each is greater than the next.)
(* (#<= &REST NUMBERS)  T if none is greater than the next.)
(* (#>= &REST NUMBERS)  T if none is less than the next.)
(\ZL.SUBRS ((#+ #PLUS #+$) PLUS) ((#* #TIMES #*$) TIMES) ((#- #-$) \DIFFERENCES) ((#/ #/$) \QUOTIENTS)
           ((#< #LESSP) \RISING) ((#> #GREATERP) \FALLING) (#<= \NOTFALLING) (#>= \NOTRISING))

(\ZL.INLINES

((#1+ #ADD1 #1+$) (X) (* X plus 1.) (PLUS X 1))
((#1- #SUB1 #1-$) (X) (* X less 1.) (DIFFERENCE X 1))
(#MINUS (X) (* The negative of X.) (DIFFERENCE 0 X))
(#= (X Y) (* T for numbers of the same value.) (\GENERIC IEQP \SAMENUMBER X Y))
(#ZEROP (X) (* T for a number that is zero.) (\GENERIC IEQP \SAMENUMBER X 0))
(#PLUSP (X) (* T for one above zero.) (GREATERP X 0))
(#MINUSP (X) (* T for one below.) (LESSP X 0))
(#ODDP (N) (* T for an odd integer.) (\ZL.ODDP N))
(#EVENP (N) (* T for an even one.) (NOT (\ZL.ODDP N)))
(#NUMBERP (X) (* T for any number.) (\ANYNUMBERP X))
(#FIXNUMP (X) (* T for an integer that fits in a word.) (AND (FIXP X) T))
((#FLOATP #FLONUMP) (X) (* T for a flonum.) (AND (FLOATP X) T))
)

(\ZL.FUNCTIONS

((#\ #REMAINDER) (X Y)
  (* What is left of X without a whole number of Ys. It has the sign of X.)
  (REMAINDER X Y))

(#FIXP (X)
  (* T for an integer of any size.)
  (OR (AND (FIXP X) T) (\BIGNUMP X)))

(#ABS (X)
  (* The size of X.)
  (COND ((LESSP X 0) (DIFFERENCE 0 X)) (T X)))

(#MAX (X &REST MORE)
  (* The greatest.)
  (MAPC MORE (FUNCTION (LAMBDA (Y) (AND (GREATERP Y X) (SETQ X Y)))))
  (\ZL.NUMBER X))

(#MIN (X &REST MORE)
  (* The least.)
  (MAPC MORE (FUNCTION (LAMBDA (Y) (AND (LESSP Y X) (SETQ X Y)))))
  (\ZL.NUMBER X))
)

(SETQ \LOADUP.RESIDENT NIL)

(DEFINEQ

(\ZL.FLOAT
  (LAMBDA (X)
    (COND ((NUMBERP (\ZL.NUMBER X)) (FLOAT X))
          ((\BIG.FLOAT X))
          (T (\ZL.FAIL "An integer is beyond the range of a flonum.")))))

(\ZL.TRUNCATE
  (LAMBDA (X)
    (COND ((FLOATP X) (\BIG.FIX X)) (T (\ZL.NUMBER X)))))

(\ZL.FLOOR
  (LAMBDA (X)
    (COND ((GREATERP (\ZL.TRUNCATE X) X) (DIFFERENCE (\ZL.TRUNCATE X) 1)) (T (\ZL.TRUNCATE X)))))

(\ZL.MOD
  (LAMBDA (X Y)
    (SETQ X (REMAINDER X Y))
    (COND ((OR (\SAMENUMBER X 0) (EQ (LESSP X 0) (LESSP Y 0))) X) (T (PLUS X Y)))))

(\ZL.DIVIDE
  (LAMBDA (X Y ROUNDING)
    (* Two values: the integer that is X over Y rounded DOWN, UP, to ZERO or to the NEAREST, and what is
       left.)
    (LET* ((LOW (\ZL.FLOOR (COND ((OR (FLOATP X) (FLOATP Y)) (QUOTIENT X Y))
                                 (T (QUOTIENT (DIFFERENCE X (\ZL.MOD X Y)) Y)))))
           (LEFT (DIFFERENCE X (TIMES LOW Y)))
           (UP (AND (NOT (\SAMENUMBER LEFT 0))
                    (SELECTQ ROUNDING
                      (UP T)
                      (ZERO (LESSP LOW 0))
                      (NEAREST (COND ((\SAMENUMBER (PLUS LEFT LEFT) Y) (\ZL.ODDP LOW))
                                     (T (EQ (GREATERP (PLUS LEFT LEFT) Y) (GREATERP Y 0)))))
                      NIL))))
      (\VALUES (COND (UP (LIST (PLUS LOW 1) (DIFFERENCE LEFT Y))) (T (LIST LOW LEFT)))))))

(\ZL.POWER
  (LAMBDA (BASE N)
    (* An integer of more bits than memory has is refused at once.)
    (AND (NOT (FLOATP BASE)) (NOT (MEMB BASE '(-1 0 1)))
         (GREATERP (TIMES N (SUB1 (\ZL.HAULONG BASE))) 4000000)
         (\ERROR ER.ARRAYSFULL NIL))
    (\BIG.POWER BASE N)))

(\ZL.HAULONG
  (LAMBDA (N)
    (LET* ((DIGITS (\BIG.MAGNITUDE (\ZL.INTEGER N))) (LENGTH (\BIG.LENGTH DIGITS)))
      (COND ((EQ LENGTH 0) 0)
            (T (IPLUS (ITIMES 35 (SUB1 LENGTH)) (NCHARS (\DIGITS (ELT DIGITS LENGTH) 2))))))))

(\ZL.ASH
  (LAMBDA (N PLACES)
    (\BIG.SHIFT (\ZL.INTEGER N) (\ZL.FIXNUM PLACES))))

(\ZL.BITWISE
  (LAMBDA (OP X Y)
    (\BIG.BITWISE OP (\ZL.INTEGER X) (\ZL.INTEGER Y))))

(\ZL.ALLBITS
  (LAMBDA (OP RESULT INTEGERS)
    (MAPC INTEGERS (FUNCTION (LAMBDA (N) (SETQ RESULT (\ZL.BITWISE OP RESULT N)))))
    RESULT))

(\ZL.LDB
  (LAMBDA (BYTE N)
    (\ZL.MOD (\ZL.ASH N (IMINUS (LRSH (\ZL.INDEX BYTE) 6))) (\BIG.POWER 2 (LOGAND BYTE 63)))))

(\ZL.POSITIVE
  (LAMBDA (X)
    (COND ((GREATERP X 0) (\ZL.FLOAT X)) (T (\ZL.WRONG X "a positive number")))))
)

(\ZL.FUNCTIONS

(#DIFFERENCE (X &REST MORE)
  (* X less the others.)
  (COND (MORE (\MANYNUMBERS 'DIFFERENCE (CONS X MORE))) (T (\ZL.NUMBER X))))

(#QUOTIENT (X &REST MORE)
  (* X over the others. For integers it is cut toward zero.)
  (COND (MORE (\MANYNUMBERS 'QUOTIENT (CONS X MORE))) (T (\ZL.NUMBER X))))

(#MOD (X Y)
  (* The remainder that has the sign of Y.)
  (\ZL.MOD X Y))

((#GCD #\\) (X &REST MORE)
  (* The greatest common divisor.)
  (MAPC MORE (FUNCTION (LAMBDA (Y)
                         (PROG NIL
                           NEXT (AND (EQ (\ZL.INTEGER Y) 0) (RETURN))
                               (SETQ Y (REMAINDER X (SETQ X Y)))
                               (GO NEXT)))))
  (COND ((LESSP (\ZL.INTEGER X) 0) (DIFFERENCE 0 X)) (T X)))

((#EXPT #^ #^$) (X Y)
  (* X to the power Y.)
  (\ZL.NUMBER X)
  (COND ((FLOATP Y) (COND ((\SAMENUMBER X 0) 0.0) (T (EXPT (\ZL.POSITIVE X) Y))))
        ((LESSP Y 0) (QUOTIENT 1 (\ZL.POWER X (DIFFERENCE 0 Y))))
        (T (\ZL.POWER X Y))))

(#BIGP (X)
  (* T for an integer that does not fit in a word.)
  (\BIGNUMP X))

(#SIGNUM (X)
  (* -1, 0 or 1, as the sign of X.)
  (COND ((LESSP X 0) -1) ((GREATERP X 0) 1) (T 0)))

(#FIX (X)
  (* The greatest integer that is not above X.)
  (\ZL.FLOOR X))

(#FIXR (X)
  (* The nearest integer.)
  (COND ((FLOATP X) (\ZL.FLOOR (PLUS X 0.5))) (T (\ZL.NUMBER X))))

(#FLOOR (X &OPTIONAL (Y 1)) (* X over Y rounded down, and the remainder.) (\ZL.DIVIDE X Y 'DOWN))
(#CEILING (X &OPTIONAL (Y 1)) (* The same, rounded up.) (\ZL.DIVIDE X Y 'UP))
(#TRUNCATE (X &OPTIONAL (Y 1)) (* The same, rounded toward zero.) (\ZL.DIVIDE X Y 'ZERO))
(#ROUND (X &OPTIONAL (Y 1)) (* The same, rounded to the nearest integer, or of two the even one.)
        (\ZL.DIVIDE X Y 'NEAREST))

((#FLOAT #SMALL-FLOAT) (X)
  (* X as a flonum.)
  (\ZL.FLOAT X))

(#SQRT (X)
  (* The square root.)
  (COND ((\SAMENUMBER X 0) 0.0) (T (SQRT (\ZL.POSITIVE X)))))

(#ISQRT (N)
  (* The whole part of the square root of an integer, by Newton's method from above.)
  (PROG ((ROOT (\BIG.POWER 2 (LRSH (ADD1 (\ZL.HAULONG N)) 1))) NEXT)
        (COND ((EQ N 0) (RETURN 0)) ((LESSP N 0) (\ZL.POSITIVE N)))
    STEP (OR (LESSP (SETQ NEXT (QUOTIENT (PLUS ROOT (QUOTIENT N ROOT)) 2)) ROOT) (RETURN ROOT))
        (SETQ ROOT NEXT)
        (GO STEP)))

(#EXP (X)
  (* e to the power X.)
  (AND (GREATERP X 88) (\ZL.FAIL "e to the power ~S is beyond the range of a flonum." X))
  (ANTILOG (\ZL.FLOAT X)))

(#LOG (X) (* The natural logarithm.) (LOG (\ZL.POSITIVE X)))
(#SIN (X) (* The sine of X radians.) (SIN (\ZL.FLOAT X) T))
(#COS (X) (* The cosine of X radians.) (COS (\ZL.FLOAT X) T))
(#SIND (X) (* The sine of X degrees.) (SIN (\ZL.FLOAT X) NIL))
(#COSD (X) (* The cosine of X degrees.) (COS (\ZL.FLOAT X) NIL))

(#ATAN (Y X)
  (* The angle of the point X, Y: from 0 up to two pi.)
  (LET ((ANGLE (ARCTAN2 (\ZL.FLOAT Y) (\ZL.FLOAT X) T)))
    (COND ((LESSP ANGLE 0) (PLUS ANGLE 6.2831853)) (T ANGLE))))

(#RANDOM (&OPTIONAL LIMIT)
  (* A random fixnum; with LIMIT, one from 0 up to that.)
  (COND (LIMIT (\ZL.POSITIVE (\ZL.FIXNUM LIMIT)) (RAND 0 (SUB1 LIMIT)))
        (T (RAND -8388608 8388607))))

(#LOGAND (&REST INTEGERS) (* The bits that all have.) (\ZL.ALLBITS 'LOGAND -1 INTEGERS))
(#LOGIOR (&REST INTEGERS) (* The bits that any has.) (\ZL.ALLBITS 'LOGOR 0 INTEGERS))
(#LOGXOR (&REST INTEGERS) (* The bits that an odd number have.) (\ZL.ALLBITS 'LOGXOR 0 INTEGERS))
(#LOGNOT (N) (* The bits that N lacks.) (DIFFERENCE -1 (\ZL.INTEGER N)))
(#BIT-TEST (X Y) (* T if they have a bit in common.) (NEQ (\ZL.BITWISE 'LOGAND X Y) 0))
(#LSH (N PLACES) (* The 36 bits of a fixnum, shifted left.) (LLSH (\ZL.FIXNUM N) (\ZL.FIXNUM PLACES)))
(#ASH (N PLACES) (* N times 2 to the power PLACES, rounded down.) (\ZL.ASH N PLACES))
(#HAULONG (N) (* The number of bits in the size of N.) (\ZL.HAULONG N))

(#LDB (BYTE N)
  (* A byte of N. In octal, BYTE is two digits of position and two of size.)
  (\ZL.LDB BYTE N))

(#DPB (VALUE BYTE N)
  (* N, with VALUE in that byte.)
  (PLUS N (\ZL.ASH (DIFFERENCE (\ZL.LDB (LOGAND (\ZL.INDEX BYTE) 63) VALUE) (\ZL.LDB BYTE N)) (LRSH BYTE 6))))
)
STOP
