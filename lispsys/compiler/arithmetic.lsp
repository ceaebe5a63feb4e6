(* Open arithmetic, in the first pass.  numbers.lsp decides where a number needs a box.  The nodes:

     (INTEGER op x ...)        the instruction op on integers, from left to right.  Besides instructions
     (FLOAT op x ...)          there are IREMAINDER; PEEK and POKE, which read and write memory; and
                               WORD, which takes what x leaves in its accumulator for the number
     (BARE kind x)             the word of the INTEGER or FLOAT x
     (COMPARE (op . kind) x y) true if the instruction op would skip
     (SMALL n)                 the small integer in accumulator n)

(* The longest shift that the instructions can count.)
(\CONSTANTS (SHIFT.LIMIT 71))

(DEFINEQ

(\OPEN.ARITHMETIC
  (LAMBDA (FN ARGS COUNT)
    (* The tree of a call of an arithmetic function, or NIL.)
    (OR (AND (EQ COUNT 1) (\ARITH.UNARY FN ARGS))
        (AND (EQ COUNT 2) (\ARITH.BINARY FN ARGS))
        (AND ARGS
             (ILEQ COUNT AC.LASTARG)
             (SELECTQ FN
               (IPLUS (\ARITH.NODE 'INTEGER 'ADD ARGS))
               (ITIMES (\ARITH.NODE 'INTEGER 'IMUL ARGS))
               (LOGAND (\ARITH.NODE 'INTEGER 'AND ARGS))
               (LOGOR (\ARITH.NODE 'INTEGER 'IOR ARGS))
               (LOGXOR (\ARITH.NODE 'INTEGER 'XOR ARGS))
               (FPLUS (\ARITH.NODE 'FLOAT 'FADR ARGS))
               (FTIMES (\ARITH.NODE 'FLOAT 'FMPR ARGS))
               NIL)))))

(\ARITH.UNARY
  (LAMBDA (FN ARGS)
    (SELECTQ FN
      (ADD1 (\ARITH.NODE 'INTEGER 'ADD (LIST (CAR ARGS) 1)))
      (SUB1 (\ARITH.NODE 'INTEGER 'SUB (LIST (CAR ARGS) 1)))
      (IMINUS (\ARITH.NODE 'INTEGER 'MOVN ARGS))
      (FMINUS (\ARITH.NODE 'FLOAT 'MOVN ARGS))
      (LOC (LET ((TREE (\PARSE (CAR ARGS))))
             (* The address of an object must stay true, which the SUBR sees to.)
             (COND ((MEMB (NODE.KIND TREE) '(ASSEMBLE BARE HELPER AC)) (LIST 'INTEGER 'WORD TREE))
                   (T (\PARSE.CALLOF FN (LIST TREE))))))
      (\ADDRESS (LIST 'INTEGER 'WORD (\PARSE (CAR ARGS))))
      (FLOC (LIST 'FLOAT 'WORD (\PARSE (CAR ARGS))))
      (VAG (LET ((TREE (\PARSE (CAR ARGS))))
             (SELECTQ (NODE.KIND TREE)
               ((INTEGER FLOAT) (LIST 'BARE (NODE.KIND TREE) TREE))
               (LIST 'HELPER 'NUMBERWORD TREE))))
      (OPENR (\ARITH.NODE 'INTEGER 'PEEK ARGS))
      NIL)))

(\ARITH.BINARY
  (LAMBDA (FN ARGS)
    (SELECTQ FN
      (IDIFFERENCE (\ARITH.NODE 'INTEGER 'SUB ARGS))
      (ILESSP (\ARITH.COMPARE 'INTEGER 'CAML ARGS))
      (IGREATERP (\ARITH.COMPARE 'INTEGER 'CAMG ARGS))
      (ILEQ (\ARITH.COMPARE 'INTEGER 'CAMLE ARGS))
      (IGEQ (\ARITH.COMPARE 'INTEGER 'CAMGE ARGS))
      (IEQP (\ARITH.COMPARE 'INTEGER 'CAME ARGS))
      (IQUOTIENT (\ARITH.NODE 'INTEGER 'IDIV ARGS))
      (IREMAINDER (\ARITH.NODE 'INTEGER 'IREMAINDER ARGS))
      ((LSH RSH LLSH LRSH)
       (LET ((PLACES (SMALLP (CADR ARGS))))
         (AND PLACES
              (ILEQ (ABS PLACES) SHIFT.LIMIT)
              (\ARITH.NODE 'INTEGER (SELECTQ FN ((LSH RSH) 'ASH) 'LSH)
                           (LIST (CAR ARGS) (SELECTQ FN ((LSH LLSH) PLACES) (IMINUS PLACES)))))))
      (FDIFFERENCE (\ARITH.NODE 'FLOAT 'FSBR ARGS))
      (FQUOTIENT (\ARITH.NODE 'FLOAT 'FDVR ARGS))
      ((FGREATERP FGTP) (\ARITH.COMPARE 'FLOAT 'CAMG ARGS))
      (FLESSP (\ARITH.COMPARE 'FLOAT 'CAML ARGS))
      (CLOSER (\ARITH.NODE 'INTEGER 'POKE ARGS))
      (PLUS (\OPEN.GUARD 'IPLUS '\PLUS2 ARGS))
      (TIMES (\OPEN.GUARD 'ITIMES '\TIMES2 ARGS))
      (DIFFERENCE (\OPEN.GUARD 'IDIFFERENCE FN ARGS))
      (LESSP (\OPEN.GUARD 'ILESSP FN ARGS))
      (GREATERP (\OPEN.GUARD 'IGREATERP FN ARGS))
      NIL)))

(\ARITH.NODE
  (LAMBDA (KIND DATUM FORMS)
    (CONS KIND (CONS DATUM (MAPCAR FORMS (FUNCTION (LAMBDA (FORM) (\ARITH.OPERAND (\PARSE FORM)))))))))

(\ARITH.OPERAND
  (LAMBDA (TREE)
    (* TREE, of whose value only the magnitude matters.  So a variable does not escape here.)
    (COND ((EQ (NODE.KIND TREE) 'VAR)
           (LET ((VAR (NODE.DATUM TREE)))
             (\PARSE.COUNTESCAPES VAR -1)
             (\STORE (LISPVAR.NUMERIC VAR) (ADD1 (LISPVAR.NUMERIC VAR))))))
    TREE))

(\ARITH.COMPARE
  (LAMBDA (KIND OP FORMS)
    (* A constant goes second, where it needs no accumulator.)
    (LET ((TREE (\ARITH.NODE 'COMPARE (CONS OP KIND) FORMS)))
      (COND ((\ARITH.SMALLCONSTANT (NODE.FIRST TREE))
             (LIST 'COMPARE
                   (CONS (SELECTQ OP (CAML 'CAMG) (CAMG 'CAML) (CAMLE 'CAMGE) (CAMGE 'CAMLE) OP) KIND)
                   (NODE.SECOND TREE) (NODE.FIRST TREE)))
            (T TREE)))))

(\ARITH.SMALLCONSTANT
  (LAMBDA (TREE)
    (* The value of TREE if that is a constant small integer, else NIL.)
    (AND (EQ (NODE.KIND TREE) 'QUOTE) (SMALLP (NODE.DATUM TREE))))))
STOP
