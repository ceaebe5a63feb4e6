(* Roots, logarithms, trigonometry and random numbers. The series are in the
   kernel. Angles are in degrees unless RADIANSFLG is true.)

(GLOBALVARS RANDSTATE MAX.INTEGER MAX.FLOAT)
(SETQ RANDSTATE NIL)

(DEFINEQ

(SQRT
  (LAMBDA (N)
    (* The square root, as a float.)
    (COND ((FLESSP N 0) (ERROR "SQRT OF NEGATIVE VALUE" N))
          (T (\SQRT N)))))

(LOG
  (LAMBDA (X)
    (* The natural logarithm.)
    (COND ((FGREATERP X 0) (\LOG X))
          (T (ERROR "LOG OF NON-POSITIVE NUMBER:" X)))))

(SIN
  (LAMBDA (X RADIANSFLG)
    (* The sine.)
    (\SINE X RADIANSFLG 0)))

(COS
  (LAMBDA (X RADIANSFLG)
    (* The cosine.)
    (\SINE X RADIANSFLG 1)))

(TAN
  (LAMBDA (X RADIANSFLG)
    (* The tangent. For a right angle it is the largest float.)
    (PROG ((COSINE (COS X RADIANSFLG)))
          (RETURN (COND ((EQP COSINE 0) (FTIMES (SIN X RADIANSFLG) MAX.FLOAT))
                        (T (FQUOTIENT (SIN X RADIANSFLG) COSINE)))))))

(ARCTAN2
  (LAMBDA (Y X RADIANSFLG)
    (* The angle of the point X, Y: from -180 to 180 degrees.)
    (COND ((FLESSP Y 0) (FMINUS (ARCTAN2 (FMINUS Y) X RADIANSFLG)))
          ((AND (EQP Y 0) (EQP X 0)) 0.0)
          ((OR (FGREATERP Y 1.0E30) (FGREATERP X 1.0E30) (FLESSP X -1.0E30))
           (* Leave the kernel room to add them.)
           (\ANGLE (FQUOTIENT Y 16) (FQUOTIENT X 16) RADIANSFLG))
          (T (\ANGLE Y X RADIANSFLG)))))

(ARCTAN
  (LAMBDA (X RADIANSFLG)
    (* The angle whose tangent is X: from 0 to 180 degrees.)
    (ARCTAN2 (FABS X) (COND ((MINUSP X) -1) (T 1)) RADIANSFLG)))

(\OTHERSIDE
  (LAMBDA (X FN)
    (* For FN, the other side of a right triangle with side X and hypotenuse 1.)
    (COND ((FGREATERP (FABS X) 1) (ERROR (CONCAT FN ": ARG NOT IN RANGE") X))
          (T (\SQRT (FTIMES (FDIFFERENCE 1 X) (FPLUS 1 X)))))))

(ARCSIN
  (LAMBDA (X RADIANSFLG)
    (* The angle whose sine is X: from -90 to 90 degrees.)
    (ARCTAN2 X (\OTHERSIDE X 'ARCSIN) RADIANSFLG)))

(ARCCOS
  (LAMBDA (X RADIANSFLG)
    (* The angle whose cosine is X: from 0 to 180 degrees.)
    (ARCTAN2 (\OTHERSIDE X 'ARCCOS) X RADIANSFLG)))

(RANDSET
  (LAMBDA (X)
    (* Gives the state of RAND, a pair of integers, after setting it to X if that
       is such a pair, or from the clocks if X is T.)
    (COND ((OR (EQ X T) (AND (NULL X) (NULL RANDSTATE)))
           (SETQ RANDSTATE (CONS (CLOCK 0) (IDATE))))
          ((AND (LISTP X) (FIXP (CAR X)) (FIXP (CDR X)))
           (SETQ RANDSTATE (CONS (CAR X) (CDR X))))
          (X (ERROR "ARG NOT PREVIOUS VALUE OF RANDSET" X)))
    (CONS (CAR RANDSTATE) (CDR RANDSTATE))))

(RAND
  (LAMBDA (LOWER UPPER)
    (* A random number from LOWER to UPPER: an integer if both are. The state is
       two congruential generators, and their high halves make 35 random bits.)
    (PROG (BITS)
          (OR (LISTP RANDSTATE) (RANDSET T))
          (FRPLACA RANDSTATE (LOGAND (ADD1 (ITIMES (CAR RANDSTATE) 1220703125)) MAX.INTEGER))
          (FRPLACD RANDSTATE (LOGAND (IPLUS 7 (ITIMES (CDR RANDSTATE) 30517578125)) MAX.INTEGER))
          (SETQ BITS (XWD (LRSH (CAR RANDSTATE) 18) (LRSH (CDR RANDSTATE) 17)))
          (RETURN (COND ((AND (NULL LOWER) (NULL UPPER)) BITS)
                        ((AND (FIXP LOWER) (FIXP UPPER))
                         (IPLUS (IMIN LOWER UPPER) (IREMAINDER BITS (ADD1 (IABS (IDIFFERENCE UPPER LOWER))))))
                        (T (FPLUS LOWER (FTIMES (FDIFFERENCE UPPER LOWER) (\FSCALE BITS -35)))))))))

(SETN
  (NLAMBDA (\VARIABLE \VALUE)
    (* SETQ of a number, which is stored in the box that the variable already has
       if that is of the right kind.)
    (SET \VARIABLE (\SETN (EVAL \VALUE) (GETATOMVAL \VARIABLE)))))

(\SETN
  (LAMBDA (NEW OLD)
    (OR (NUMBERP NEW) (SETQ NEW (\ERROR ER.NUMBER NEW)))
    (COND ((AND (FLOATP OLD) (FLOATP NEW)) (\PUTFLOAT OLD 0 NEW) OLD)
          ((AND (FIXP OLD) (FIXP NEW) (NOT (SMALLP OLD))) (\PUTWORD OLD 0 NEW) OLD)
          (T (* A box of its own, so that no constant is changed later.)
             (PLUS NEW)))))
)
STOP
