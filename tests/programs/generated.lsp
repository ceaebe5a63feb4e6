(* Compiled code must do what interpreted code does.  (CHECK first last) makes up a program from each seed in
   that range and runs it both ways, comparing values, errors, the order of effects and the global variables.

   A program is three functions, each of which may call the later ones.  Every loop is counted, so it ends.
   The seed also picks how it is compiled: special or local variables, swapped code, exact multiple values.)

(DEFINEQ

(RANDOM
  (LAMBDA (N)
    (SETQ STATE (IREMAINDER (IPLUS (ITIMES STATE 4093) 12347) 8388593))
    (IREMAINDER (LRSH STATE 4) N)))

(PICK
  (LAMBDA (CHOICES)
    (CAR (NTH CHOICES (ADD1 (RANDOM (LENGTH CHOICES)))))))

(SEVERAL
  (LAMBDA (COUNT MAKER)
    (AND (IGREATERP COUNT 0) (CONS (APPLY* MAKER) (SEVERAL (SUB1 COUNT) MAKER)))))

(MAKE.NAMES
  (LAMBDA (COUNT)
    (FIRST.OF (APPEND (NTH '(A B C D K L M W) (ADD1 (RANDOM 8))) '(A B C D K L M W)) COUNT)))

(FIRST.OF
  (LAMBDA (NAMES COUNT)
    (AND (IGREATERP COUNT 0) (CONS (CAR NAMES) (FIRST.OF (CDR NAMES) (SUB1 COUNT))))))

(MAKE.VARIABLE
  (LAMBDA NIL
    (COND ((AND SCOPE (NEQ (RANDOM 6) 0)) (PICK SCOPE))
          (LEXICAL (PICK '(G1 G2)))
          (T (PICK '(G1 G2 A K))))))

(MAKE.INTEGER
  (LAMBDA NIL
    (PICK '(0 1 2 3 -1 7 -40 16383 16384 -16384 -16385 245760 262144 1000000 34359738367 -34359738367))))

(MAKE.NUMBER
  (LAMBDA NIL
    (* Mostly a form whose value is a number.)
    (LET ((DEPTH (SUB1 DEPTH)))
      (SELECTQ (RANDOM (COND ((IGREATERP DEPTH 0) 23) (T 6)))
        ((0 1) (MAKE.INTEGER))
        (2 (PICK '(0.0 1.5 -2.25 1000.125 0.1)))
        ((3 4) `(OR (NUMBERP ,(MAKE.VARIABLE)) ,(MAKE.INTEGER)))
        (5 (COND ((ZEROP (RANDOM 3)) (MAKE.VARIABLE)) (T (PICK NUMBERS))))
        ((6 7) (CONS (PICK '(IPLUS IPLUS ITIMES LOGAND LOGOR LOGXOR FPLUS FTIMES)) (SEVERAL (RANDOM 8) 'MAKE.NUMBER)))
        ((8 9 10) (CONS (PICK '(IPLUS IDIFFERENCE IDIFFERENCE IQUOTIENT IREMAINDER FDIFFERENCE FQUOTIENT
                                      PLUS DIFFERENCE TIMES))
                        (SEVERAL 2 'MAKE.NUMBER)))
        ((11 12) (LIST (PICK '(ADD1 SUB1 IMINUS FMINUS FIX)) (MAKE.NUMBER)))
        (13 (LIST (PICK '(LSH RSH LLSH LRSH)) (MAKE.NUMBER) (PICK '(0 1 5 -3 18 35 36 40 100))))
        (14 `(NOTED ,(MAKE.NUMBER)))
        (15 `(SETQ ,(PICK '(N1 N2)) ,(MAKE.NUMBER)))
        (16 `(COND (,(MAKE.TEST) ,(MAKE.NUMBER)) (T ,(MAKE.NUMBER))))
        (17 `(LENGTH ,(MAKE.FORM)))
        (18 `(OR (NUMBERP ,(MAKE.FORM)) 5))
        ((19 20 21) (MAKE.LOOP))
        (COND ((ZEROP (RANDOM 4)) (MAKE.FORM)) (T (MAKE.INTEGER)))))))

(MAKE.LOOP
  (LAMBDA NIL
    (* A loop whose variables are given only integers, or only floats, and so may be kept unboxed.)
    (LET* ((DEPTH (IMIN DEPTH 2))
           (FIRST (LIST (PICK '(ADD1 IMINUS)) (MAKE.NUMBER)))
           (NUMBERS '(I I X X Y N1)))
      `(PROG ((I ,(PICK (LIST FIRST (MAKE.INTEGER)))) (X ,(PICK '(0.0 1.5))) Y (ROUNDS 3))
             (SETQ Y ,(PICK '((FTIMES X 2) (IPLUS I 1) X 7)))
         AGAIN (SETQ I (,(PICK '(IPLUS IDIFFERENCE ITIMES LOGXOR IREMAINDER)) ,(PICK '(I I 5)) ,(MAKE.NUMBER)))
               (SETQ X (,(PICK '(FPLUS FDIFFERENCE FQUOTIENT)) ,(PICK '(X X I 2.0)) ,(MAKE.NUMBER)))
               (AND (,(PICK '(ILESSP IGEQ IEQP FGREATERP)) ,(MAKE.NUMBER) ,(MAKE.NUMBER)) (RETURN Y))
               (SETQ ROUNDS (SUB1 ROUNDS))
               (OR (ZEROP ROUNDS) (GO AGAIN))
               (RETURN (,(PICK '(IPLUS FPLUS)) I X))))))

(MAKE.TEST
  (LAMBDA NIL
    (LET ((DEPTH (SUB1 DEPTH)))
      (SELECTQ (RANDOM (COND ((IGREATERP DEPTH 0) 9) (T 2)))
        (0 (MAKE.VARIABLE))
        (1 (LIST (PICK '(LISTP NLISTP NULL ATOM)) (MAKE.VARIABLE)))
        (2 (LIST (PICK '(LISTP NLISTP NOT ATOM LITATOM NUMBERP FIXP FLOATP SMALLP STRINGP ZEROP)) (MAKE.FORM)))
        (3 (CONS (PICK '(EQ NEQ EQUAL)) (SEVERAL 2 'MAKE.FORM)))
        ((4 5) (CONS (PICK '(ILESSP IGREATERP ILEQ IGEQ IEQP FGREATERP FLESSP LESSP GREATERP)) (SEVERAL 2 'MAKE.NUMBER)))
        (6 (CONS (PICK '(AND OR)) (SEVERAL (RANDOM 4) 'MAKE.TEST)))
        (7 (LIST (PICK '(NOT NULL)) (MAKE.TEST)))
        (MAKE.FORM)))))

(MAKE.LIST
  (LAMBDA NIL
    (SELECTQ (RANDOM 4)
      (0 (MAKE.VARIABLE))
      (1 (KWOTE (PICK '((1 2 3) (P (Q) . R) ((1) NIL (2 3)) NIL))))
      (CONS 'LIST (SEVERAL (RANDOM 4) 'MAKE.FORM)))))

(MAKE.LAMBDA
  (LAMBDA (COUNT)
    (LET* ((NAMES (MAKE.NAMES COUNT)) (SCOPE (APPEND NAMES SCOPE)))
      `(LAMBDA ,NAMES ,@(SEVERAL (ADD1 (RANDOM 2)) 'MAKE.FORM)))))

(MAKE.FORM
  (LAMBDA NIL
    (LET ((DEPTH (SUB1 DEPTH)))
      (SELECTQ (RANDOM (COND ((IGREATERP DEPTH 0) 34) (T 4)))
        ((0 1 2) (MAKE.VARIABLE))
        (3 (PICK '(NIL T 0 1 2 'P 'Q "S" '(P . Q) '(1 (2 3) 4))))
        ((4 5) (MAKE.NUMBER))
        (6 (MAKE.TEST))
        ((7 8) (LIST (PICK '(CAR CDR CAR CDR CADR CDDR CAAR CDAR CADDR CDDDAR)) (MAKE.FORM)))
        (9 (CONS (PICK '(CONS CONS APPEND)) (SEVERAL 2 'MAKE.FORM)))
        (10 (CONS 'LIST (SEVERAL (RANDOM 9) 'MAKE.FORM)))
        ((11 12) `(SETQ ,(MAKE.VARIABLE) ,(MAKE.FORM)))
        (13 `(NOTED ,(MAKE.FORM)))
        ((14 15) (CONS 'COND (SEVERAL (RANDOM 4) '(LAMBDA NIL (CONS (MAKE.TEST) (SEVERAL (RANDOM 3) 'MAKE.FORM))))))
        ((16 17) (CONS (PICK '(AND OR PROGN PROG1 PROG2)) (SEVERAL (RANDOM 4) 'MAKE.FORM)))
        (18 `(SELECTQ ,(MAKE.FORM)
               ,@(SEVERAL (RANDOM 4) '(LAMBDA NIL (CONS (PICK '(NIL P 1 (0 2) (Q T))) (SEVERAL (RANDOM 3) 'MAKE.FORM))))
               ,(MAKE.FORM)))
        (19 (CONS (MAKE.LAMBDA (RANDOM 4)) (SEVERAL (RANDOM 4) 'MAKE.FORM)))
        ((20 21) (MAKE.PROG))
        (22 (COND (TAGS `(AND ,(MAKE.TEST) (GO ,(PICK TAGS)))) (T (MAKE.FORM))))
        (23 (COND (INPROG `(AND ,(MAKE.TEST) (RETURN ,(MAKE.FORM)))) (T (MAKE.FORM))))
        ((24 25) (COND (CALLEES (CONS (PICK CALLEES) (SEVERAL (RANDOM 9) 'MAKE.FORM))) (T (MAKE.FORM))))
        (26 (LIST (PICK '(MAPC MAPCAR MAPLIST SUBSET SOME EVERY NOTANY NOTEVERY MAP))
                  (MAKE.LIST)
                  (LIST 'FUNCTION (MAKE.LAMBDA (RANDOM 3)))))
        (27 `(MAPCONC ,(MAKE.LIST) (FUNCTION (LAMBDA (W) (COPY ,(MAKE.FORM))))))
        (28 `(APPLY* (FUNCTION ,(MAKE.LAMBDA (RANDOM 3))) ,@(SEVERAL (RANDOM 3) 'MAKE.FORM)))
        (29 `(NLSETQ ,(MAKE.FORM)))
        (30 `(RESETLST (RESETSAVE NIL '(NOTED CLEANUP)) ,(MAKE.FORM)))
        (31 (LIST (PICK '(RPTQ FRPTQ)) (RANDOM 3) (MAKE.FORM)))
        (32 (COND (NOSPREAD (PICK `((ARG COUNT ,(RANDOM 3)) (SETARG COUNT 1 ,(MAKE.FORM)) COUNT)))
                  (T `(ELT (PROG ((W (ARRAY 2))) (SETA W 2 ,(MAKE.INTEGER)) (RETURN W)) ,(PICK '(1 2 2 2 2 2 2 1.5 0 3))))))
        (COND ((NOT MULTIPLE)
               `(LET ((W (LIST ,(MAKE.FORM))))
                  (LET ((L W)) (LIST (CAR W) (CAR (,(PICK '(FRPLACA FRPLACD)) L 'NEW)) (CAR W)))))
              ((ZEROP (RANDOM 2)) `(\MVLIST ,(MAKE.FORM)))
              (T `(\VALUES (LIST ,@(SEVERAL (RANDOM 3) 'MAKE.FORM)))))))))

(MAKE.PROG
  (LAMBDA NIL
    (* The one backward jump is counted.  The others go forward, perhaps out of several PROGs.)
    (LET* ((NAMES (MAKE.NAMES (RANDOM 4)))
           (BINDINGS (MAPCAR NAMES '(LAMBDA (NAME) (COND ((ZEROP (RANDOM 3)) NAME) (T (LIST NAME (MAKE.FORM)))))))
           (SCOPE (APPEND NAMES SCOPE))
           (OUT (PACK* 'OUT DEPTH))
           (INPROG T))
      `(PROG (,@BINDINGS (ROUNDS ,(RANDOM 3)))
         AGAIN ,@(LET ((TAGS (CONS OUT TAGS))) (SEVERAL (RANDOM 3) '(LAMBDA NIL (LIST 'PROGN (MAKE.FORM)))))
         ,OUT  (AND (IGREATERP (SETQ ROUNDS (SUB1 ROUNDS)) 0) (GO AGAIN))
               (,(PICK '(RETURN RETURN PROGN)) ,(MAKE.FORM))))))

(MAKE.FUNCTION
  (LAMBDA (CALLEES)
    (LET* ((DEPTH (PICK '(3 6 6))) (NOSPREAD (ZEROP (RANDOM 5))) (NUMBERS '(N1 N2)) TAGS INPROG SCOPE
           (DEF (MAKE.LAMBDA (COND (NOSPREAD 0) (T (RANDOM 9))))))
      `(LAMBDA ,(COND (NOSPREAD 'COUNT) (T (CADR DEF))) ,@(CDDR DEF)))))

(NOTED
  (LAMBDA (X)
    (SETQ NOTES (CONS X NOTES))
    X))

(OUTCOME
  (LAMBDA NIL
    (* All that can be seen of a run, as text: 3 and 3.0 are EQUAL, and must not pass for each other.
       At an arithmetic error, special variables must be there to be seen.)
    (LET ((G1 '(X Y)) (G2 4) (N1 9) (N2 -20000) (A 'OUTER) (K NIL) (I NIL) (X NIL) NOTES
          (ERRORTYPELST (AND (NOT LEXICAL) '((10 (NOTED (LIST A K I X)) NIL)))))
      (MKSTRING (LIST (OR (NLSETQ (\MVLIST (F1 1 '(2 Z) 'P 2.5 NIL 70000 "T"))) (ERRORN))
                      NOTES G1 G2 N1 N2 A K)))))

(TRY
  (LAMBDA (SEED)
    (* True if the program of this seed agrees with itself.)
    (SETQ STATE SEED)
    (LET* ((LEXICAL (ZEROP (LOGAND SEED 1)))
           (MULTIPLE (ZEROP (LOGAND SEED 6)))
           (NAMES '(F1 F2 F3))
           (DEFS (MAPLIST NAMES '(LAMBDA (TAIL) (MAKE.FUNCTION (CDR TAIL)))))
           INTERPRETED)
      (MAP2C NAMES DEFS 'PUTD)
      (SETQ INTERPRETED (OUTCOME))
      (LET ((LOCALVARS LEXICAL) (SPECVARS (OR (NOT LEXICAL) '(G1 G2 N1 N2))) (\NAMEDFRAMES (NOT LEXICAL))
            (\CLEARVALUES MULTIPLE))
        (MAP2C NAMES DEFS '\COMPILE.DEFINE))
      (AND (ZEROP (RANDOM 2)) (MAPC NAMES 'MKSWAP))
      (OR (STREQUAL INTERPRETED (OUTCOME))
          (PROGN (MAPC (LIST SEED DEFS INTERPRETED (OUTCOME)) 'PRINT) NIL)))))

(CHECK
  (LAMBDA (FIRST LAST)
    (* How many of the programs agree.  Those that do not are printed.)
    (for SEED from FIRST to LAST count (TRY SEED)))))
STOP
