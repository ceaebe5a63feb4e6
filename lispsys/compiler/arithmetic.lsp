(* Open arithmetic.  Numbers are boxed only when they leave it.

   A small integer is its value plus ZERO, and sums need not remove that first.  So an integer in the
   making is (k c tree): its value is what the tree computes, less k times ZERO, plus c.  A constant
   has no tree.  The nodes, which compute bare words:

     (WORD k c)           k times ZERO, plus c
     (AS how k c x)       x unboxed by the routine how, if any, plus that word.  As in the interpreter,
                          all the operands of a node are evaluated before any is unboxed.
     (FOLD op x y ...)    the instruction op, from left to right
     (NEGATE x)           of an integer or a float
     (BOX k c x)          the Lisp integer for (k c x)
     (FBOX x)             the Lisp float
     (COMPARE op pairp x y)  true if the instruction op would skip.  With pairp, x and y are Lisp numbers.
     (PEEK x)  (POKE x y) read and write memory)

(DEFINEQ

(\OPEN.ARITHMETIC
  (LAMBDA (FN ARGS COUNT)
    (* The tree of a call of an arithmetic function, or NIL.)
    (OR (AND (EQ COUNT 1) (\ARITH.UNARY FN ARGS))
        (AND (EQ COUNT 2) (\ARITH.BINARY FN ARGS))
        (AND ARGS
             (ILESSP COUNT 7)
             (SELECTQ FN
               (IPLUS (\ARITH.SUM (\PARSE.ALL ARGS)))
               (ITIMES (\ARITH.INTEGERS 'IMUL ARGS))
               (LOGAND (\ARITH.INTEGERS 'AND ARGS))
               (LOGOR (\ARITH.INTEGERS 'IOR ARGS))
               (LOGXOR (\ARITH.INTEGERS 'XOR ARGS))
               (FPLUS (\ARITH.FLOATS 'FADR ARGS))
               (FTIMES (\ARITH.FLOATS 'FMPR ARGS))
               NIL)))))

(\ARITH.UNARY
  (LAMBDA (FN ARGS)
    (SELECTQ FN
      (ADD1 (\ARITH.SUM (LIST (\PARSE (CAR ARGS)) '(QUOTE 1))))
      (SUB1 (\ARITH.SUM (LIST (\PARSE (CAR ARGS)) '(QUOTE -1))))
      (IMINUS `(BOX 0 0 (NEGATE ,(\ARITH.BARE (\PARSE (CAR ARGS))))))
      (FMINUS `(FBOX (NEGATE ,(\ARITH.FLOAT (\PARSE (CAR ARGS))))))
      (LOC `(BOX 0 0 (FOLD ADD ,(\PARSE (CAR ARGS)))))
      (FLOC (LIST 'FBOX (\PARSE (CAR ARGS))))
      (VAG (LET ((TREE (\PARSE (CAR ARGS))))
             (SELECTQ (CAR TREE)
               (FBOX (CADR TREE))
               (BOX `(FOLD ADD ,(\ARITH.BARE TREE)))
               (LIST 'HELPER 'NUMBERWORD TREE))))
      (OPENR `(BOX 0 0 (PEEK ,(\ARITH.BARE (\PARSE (CAR ARGS))))))
      NIL)))

(\ARITH.BINARY
  (LAMBDA (FN ARGS)
    (SELECTQ FN
      (IDIFFERENCE (\ARITH.DIFFERENCE (\PARSE (CAR ARGS)) (\PARSE (CADR ARGS))))
      (ILESSP (\ARITH.RELATION 'CAML ARGS))
      (IGREATERP (\ARITH.RELATION 'CAMG ARGS))
      (ILEQ (\ARITH.RELATION 'CAMLE ARGS))
      (IGEQ (\ARITH.RELATION 'CAMGE ARGS))
      (IEQP (\ARITH.RELATION 'CAME ARGS))
      (IQUOTIENT (\ARITH.INTEGERS 'IDIV ARGS))
      (IREMAINDER (\ARITH.INTEGERS 'IREMAINDER ARGS))
      ((LSH RSH LLSH LRSH)
       (AND (SMALLP (CADR ARGS))
            (ILESSP (CADR ARGS) 72)
            (IGREATERP (CADR ARGS) -72)
            (\ARITH.INTEGERS (SELECTQ FN ((LSH RSH) 'ASH) 'LSH)
                             (LIST (CAR ARGS) (SELECTQ FN ((LSH LLSH) (CADR ARGS)) (IMINUS (CADR ARGS)))))))
      (FDIFFERENCE (\ARITH.FLOATS 'FSBR ARGS))
      (FQUOTIENT (\ARITH.FLOATS 'FDVR ARGS))
      ((FGREATERP FGTP) `(COMPARE CAMG NIL ,@(MAPCAR (\PARSE.ALL ARGS) (FUNCTION \ARITH.FLOAT))))
      (FLESSP `(COMPARE CAML NIL ,@(MAPCAR (\PARSE.ALL ARGS) (FUNCTION \ARITH.FLOAT))))
      (CLOSER `(BOX 0 0 (POKE ,@(MAPCAR (\PARSE.ALL ARGS) (FUNCTION \ARITH.BARE)))))
      (PLUS (\OPEN.GUARD 'SMALL 'IPLUS '\PLUS2 ARGS))
      (TIMES (\OPEN.GUARD 'SMALL 'ITIMES '\TIMES2 ARGS))
      (DIFFERENCE (\OPEN.GUARD 'SMALL 'IDIFFERENCE FN ARGS))
      (LESSP (\OPEN.GUARD 'SMALL 'ILESSP FN ARGS))
      (GREATERP (\OPEN.GUARD 'SMALL 'IGREATERP FN ARGS))
      NIL)))

(\ARITH.INTEGER
  (LAMBDA (TREE)
    (* The value of TREE as an integer in the making.)
    (COND ((AND (EQ (CAR TREE) 'QUOTE) (FIXP (CADR TREE))) (LIST 0 (CADR TREE) NIL))
          ((EQ (CAR TREE) 'BOX) (CDR TREE))
          (T `(1 0 (AS BIASED 0 0 ,TREE))))))

(\ARITH.BARE
  (LAMBDA (TREE)
    (* A tree for the value of TREE as a bare integer.)
    (LET* ((INT (\ARITH.INTEGER TREE)) (K (IMINUS (CAR INT))) (C (CADR INT)) (X (CADDR INT)))
      (COND ((NULL X) (LIST 'WORD 0 C))
            ((EQ (CAR X) 'AS) (LIST 'AS 'BIASED K C TREE))
            (T (LIST 'AS NIL K C X))))))

(\ARITH.FLOAT
  (LAMBDA (TREE)
    (* A tree for the value of TREE as a bare float.)
    (COND ((AND (EQ (CAR TREE) 'QUOTE) (NUMBERP (CADR TREE))) (LIST 'WORD 0 (\GETWORD (FLOAT (CADR TREE)) 0)))
          ((EQ (CAR TREE) 'FBOX) (CADR TREE))
          ((EQ (CAR TREE) 'BOX) (LIST 'AS 'FLTR 0 0 (\ARITH.BARE TREE)))
          (T (LIST 'AS 'UNBOXFLOAT 0 0 TREE)))))

(\ARITH.SUM
  (LAMBDA (TREES)
    (LET ((K 0) (C 0) TERMS)
      (MAPC TREES (FUNCTION (LAMBDA (TREE)
                              (LET ((INT (\ARITH.INTEGER TREE)))
                                (SETQ K (IPLUS K (CAR INT)))
                                (SETQ C (IPLUS C (CADR INT)))
                                (AND (CADDR INT) (SETQ TERMS (CONS (CADDR INT) TERMS)))))))
      (LIST 'BOX K C (COND (TERMS `(FOLD ADD ,@(DREVERSE TERMS))) (T '(WORD 0 0)))))))

(\ARITH.DIFFERENCE
  (LAMBDA (X Y)
    (SETQ X (\ARITH.INTEGER X))
    (SETQ Y (\ARITH.INTEGER Y))
    `(BOX ,(IDIFFERENCE (CAR X) (CAR Y))
          ,(IDIFFERENCE (CADR X) (CADR Y))
          (FOLD SUB ,(OR (CADDR X) '(WORD 0 0)) ,@(AND (CADDR Y) (CDDR Y))))))

(\ARITH.INTEGERS
  (LAMBDA (OP ARGS)
    `(BOX 0 0 ,(\ARITH.FOLD OP (MAPCAR (\PARSE.ALL ARGS) (FUNCTION \ARITH.BARE))))))

(\ARITH.FLOATS
  (LAMBDA (OP ARGS)
    `(FBOX ,(\ARITH.FOLD OP (MAPCAR (\PARSE.ALL ARGS) (FUNCTION \ARITH.FLOAT))))))

(\ARITH.FOLD
  (LAMBDA (OP OPERANDS)
    (* A constant goes second where it may, since there it needs no accumulator.)
    (COND ((AND (CDR OPERANDS) (EQ (CAAR OPERANDS) 'WORD) (MEMB OP '(IMUL AND IOR XOR FADR FMPR)))
           `(FOLD ,OP ,(CADR OPERANDS) ,(CAR OPERANDS) ,@(CDDR OPERANDS)))
          ((AND (EQ OP 'IREMAINDER) (EQUAL (CADR OPERANDS) '(WORD 0 0)))
           `(FOLD ,OP ,(CAR OPERANDS) (AS NIL 0 0 (WORD 0 0))))
          (T `(FOLD ,OP ,@OPERANDS)))))

(\ARITH.RELATION
  (LAMBDA (OP ARGS)
    (\ARITH.COMPARE OP (\PARSE (CAR ARGS)) (\PARSE (CADR ARGS)))))

(\ARITH.COMPARE
  (LAMBDA (OP X Y)
    (* Small integers compare as their pointers do.  A large one plus ZERO could overflow, and so does not.)
    (LET ((SMALLY (AND (EQ (CAR Y) 'QUOTE) (SMALLP (CADR Y)) (LIST 'WORD 1 (CADR Y)))))
      (COND ((AND (EQ (CAR X) 'QUOTE) (SMALLP (CADR X)) (NEQ (CAR Y) 'QUOTE))
             (\ARITH.COMPARE (SELECTQ OP (CAML 'CAMG) (CAMG 'CAML) (CAMLE 'CAMGE) (CAMGE 'CAMLE) OP) Y X))
            ((AND (\ARITH.GUARDED X) (OR SMALLY (\ARITH.GUARDED Y)))
             (LIST 'COMPARE OP NIL (\ARITH.GUARDED X) (OR SMALLY (\ARITH.GUARDED Y))))
            ((OR (EQ (CAR X) 'BOX) (EQ (CAR Y) 'BOX) (AND (EQ (CAR Y) 'QUOTE) (NOT SMALLY)))
             (LIST 'COMPARE OP NIL (\ARITH.BARE X) (\ARITH.BARE Y)))
            (SMALLY (LIST 'COMPARE OP NIL (LIST 'AS 'CLAMPED 0 0 X) SMALLY))
            (T (LIST 'COMPARE OP T X Y))))))

(\ARITH.GUARDED
  (LAMBDA (TREE)
    (* The accumulator, if TREE is an operand that \OPEN.GUARD has found to be small.)
    (AND (EQ (CAR TREE) 'BOX) (EQ (CAR (CADDDR TREE)) 'AC) (CADDDR TREE)))))
STOP
