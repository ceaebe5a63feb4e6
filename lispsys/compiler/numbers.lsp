(* The second pass: arithmetic on bare words.  A number gets a box only when it leaves arithmetic, and a
   variable that is only ever given integers, or floats, is kept bare.

   The pointer to a small integer is its value plus a constant, and a sum need not remove that first.  So an
   integer in the making is its accumulator less an offset, which only the compiler knows.)

(* An operand is in AC, too great by OFFSET; or with no AC it is the constant OFFSET.  HOW is NIL if it is
   there to begin with.  Else TREE is to be evaluated, for a BARE number, a SMALL integer, an integer that
   is TOFLOAT, or a POINTER to anything.)
(\FIELDS OPERAND (AC OFFSET HOW TREE))

(\UNCHECKEDFILE)

(DEFINEQ

(\NUMBER.KIND
  (LAMBDA (TREE)
    (* INTEGER or FLOAT, if TREE gives such a number with no need of a box.)
    (SELECTQ (NODE.KIND TREE)
      (VAR (LISPVAR.KIND (NODE.DATUM TREE)))
      ((INTEGER FLOAT) (NODE.KIND TREE))
      (QUOTE (COND ((FIXP (NODE.DATUM TREE)) 'INTEGER) ((FLOATP (NODE.DATUM TREE)) 'FLOAT)))
      NIL)))

(\NUMBER.CHOOSE
  (LAMBDA (TREE QUIETP)
    (* Decide which variables of the BIND node TREE are kept bare.  The value is its values, with one for
       each variable at least.  A second look finds those that copy another of them.)
    (LET* ((GIVEN (BINDNODE.VALUES TREE))
           (VALUES (MAPCAR (BINDNODE.VARS TREE)
                           (FUNCTION (LAMBDA NIL (PROG1 (OR (CAR GIVEN) ''NIL) (SETQ GIVEN (CDR GIVEN))))))))
      (AND (\NUMBER.LOOK (BINDNODE.VARS TREE) VALUES QUIETP)
           (\NUMBER.LOOK (BINDNODE.VARS TREE) VALUES QUIETP))
      (NCONC VALUES GIVEN))))

(\NUMBER.LOOK
  (LAMBDA (VARS VALUES QUIETP)
    (* True if one of VARS is made bare.  Each escape would make a new box, so there may be only one.)
    (PROG (VAR KIND IDLE FOUND)
      NEXT (OR (SETQ VAR (CAR VARS)) (RETURN FOUND))
           (SETQ IDLE (AND (LISPVAR.PRESET VAR) (EQ (NODE.KIND (CAR VALUES)) 'QUOTE)))
           (COND ((AND (SETQ KIND (\NUMBER.KIND (CAR (COND (IDLE (LISPVAR.SOURCES VAR)) (T VALUES)))))
                       (OR QUIETP (NOT (LISPVAR.SPECIAL VAR)))
                       (ILEQ (LISPVAR.ESCAPES VAR) 1)
                       (OR (EQ KIND 'FLOAT) (IGREATERP (LISPVAR.NUMERIC VAR) 0))
                       (EVERY (LISPVAR.SOURCES VAR)
                              (FUNCTION (LAMBDA (SOURCE) (EQ (\NUMBER.KIND SOURCE) KIND)))))
                  (\STORE (LISPVAR.KIND VAR) KIND)
                  (OR (EQ (\NUMBER.KIND (CAR VALUES)) KIND) (RPLACA VALUES ''0))
                  (SETQ FOUND T)))
           (SETQ VARS (CDR VARS))
           (SETQ VALUES (CDR VALUES))
           (GO NEXT))))

(\NUMBER.STORED
  (LAMBDA (VAR TREE)
    (* The tree for the word that VAR holds when it is given the value of TREE.)
    (COND ((LISPVAR.KIND VAR) (LIST 'BARE (LISPVAR.KIND VAR) TREE)) (T TREE))))

(\NUMBER.WORD
  (LAMBDA (KIND N)
    (COND ((EQ KIND 'FLOAT) (\GETWORD (FLOAT N) 0)) (T N))))

(\NUMBER.FETCH
  (LAMBDA (VAR AC)
    (* Put the word of a bare variable in AC.)
    (\HOLDS.FORGET AC)
    (COND ((LISPVAR.HOME VAR) (\EMIT 'MOVE AC (LISPVAR.HOME VAR)))
          (T (\EMIT.SLOT 'MOVE AC (LISPVAR.SLOT VAR))))))

(\NUMBER.SMALLRESULTP
  (LAMBDA (TREE)
    (* True if the INTEGER node TREE can only give a small integer.)
    (AND (MEMB (NODE.DATUM TREE) '(IREMAINDER AND))
         (IGREATERP (OR (\ARITH.SMALLCONSTANT (CAR (LAST TREE))) 0) 0))))

(\NUMBER.VALUE
  (LAMBDA (TREE AC)
    (* Put the Lisp number of an INTEGER or FLOAT node in AC.)
    (LET ((OP (NODE.DATUM TREE)) (X (NODE.FIRST TREE)))
      (COND ((AND (OR (EQ OP 'ADD) (EQ OP 'SUB))
                  (EQ (\ARITH.SMALLCONSTANT (NODE.SECOND TREE)) 1)
                  (NULL (NODE.OTHERS TREE))
                  (NOT (\NUMBER.KIND X)))
             (\NUMBER.STEP OP X AC))
            ((\NUMBER.SMALLRESULTP TREE)
             (\NUMBER.COMPUTE TREE AC)
             (COND ((AND (EQ OP 'IREMAINDER) (NOT \UNREACHABLE))
                    (RPLACA \CODE (LIST 'MOVEI AC ''0 (ADD1 AC))))
                   (T (\NUMBER.ADJUST AC 0 INTEGER.ZERO))))
            (T (\NUMBER.BOX (NODE.KIND TREE) AC (\NUMBER.COMPUTE TREE AC)))))))

(\NUMBER.STEP
  (LAMBDA (OP TREE AC)
    (* ADD1 or SUB1 of a pointer.  One test afterwards finds both what was not small and what no longer is.)
    (COND ((EQ OP 'ADD) (\EMIT.INTO 'MOVEI AC 1 (\GEN.SOURCE TREE AC)))
          (T (\GEN TREE AC NIL)
             (\EMIT.INTO 'SUBI AC 1)))
    (\EMIT 'CAIG AC 'SMALL)
    (\EMIT.ROUTINE (COND ((EQ OP 'ADD) 'INCREMENTED) (T 'DECREMENTED)) AC)))

(\NUMBER.BOX
  (LAMBDA (KIND AC OFFSET)
    (COND ((EQ KIND 'FLOAT) (\EMIT.ROUTINE 'BOXFLOAT AC))
          (T (\NUMBER.ADJUST AC OFFSET INTEGER.ZERO)
             (\EMIT 'CAIL AC 'SMALL)
             (\EMIT 'CAILE AC -1)
             (\EMIT.ROUTINE 'BOXINTEGER AC)))))

(\NUMBER.ADJUST
  (LAMBDA (AC OFFSET WANTED)
    (COND ((NOT (IEQP OFFSET WANTED))
           (\HOLDS.FORGET AC)
           (\EMIT.CONSTANT 'ADD AC (IDIFFERENCE WANTED OFFSET))))))

(\NUMBER.BARE
  (LAMBDA (KIND TREE AC)
    (* Put in AC the word of TREE, which gives a number of that KIND.)
    (SELECTQ (NODE.KIND TREE)
      (VAR (\NUMBER.FETCH (NODE.DATUM TREE) AC))
      (QUOTE (\HOLDS.FORGET AC)
             (\EMIT.CONSTANT 'MOVE AC (\NUMBER.WORD KIND (NODE.DATUM TREE))))
      (\NUMBER.ADJUST AC (\NUMBER.COMPUTE TREE AC) 0))))

(\NUMBER.EVALUATE
  (LAMBDA (OPERAND TREE AC)
    (* Compile the node (OPERAND operand tree): put a bare number in AC, and note its offset.)
    (COND ((EQ (NODE.KIND TREE) 'VAR) (\NUMBER.FETCH (NODE.DATUM TREE) AC))
          (T (\STORE (OPERAND.OFFSET OPERAND) (\NUMBER.COMPUTE TREE AC))))))

(\NUMBER.OPERAND
  (LAMBDA (TREE KIND PURE OFFSETP)
    (* The operand for TREE, where a number of that KIND is wanted.  If the operands are PURE, a variable
       can be used where it is: as it is if it is bare, or with OFFSETP if it is small.)
    (LET ((OWN (\NUMBER.KIND TREE)) (DATUM (NODE.DATUM TREE)))
      (COND ((AND (EQ (NODE.KIND TREE) 'QUOTE) (OR (EQ OWN KIND) (EQ OWN 'INTEGER)))
             (LIST NIL (\NUMBER.WORD KIND DATUM) NIL TREE))
            ((EQ OWN KIND) (COND ((AND PURE (EQ (NODE.KIND TREE) 'VAR) (LISPVAR.HOME DATUM))
                                  (LIST (LISPVAR.HOME DATUM) 0 NIL TREE))
                                 (T (LIST NIL 0 'BARE TREE))))
            ((EQ KIND 'FLOAT) (LIST NIL 0 (COND (OWN 'TOFLOAT) (T 'POINTER)) TREE))
            ((EQ (NODE.KIND TREE) 'SMALL) (LIST DATUM INTEGER.ZERO NIL TREE))
            ((NOT (AND PURE (EQ (\GEN.KNOWN TREE) 'SMALL))) (LIST NIL INTEGER.ZERO 'POINTER TREE))
            ((AND OFFSETP (\GEN.HOMEOF TREE)) (LIST (\GEN.HOMEOF TREE) INTEGER.ZERO NIL TREE))
            (T (LIST NIL INTEGER.ZERO 'SMALL TREE))))))

(\NUMBER.LOAD
  (LAMBDA (TREES KIND AC OFFSETP COMMUTES)
    (* Evaluate TREES, and return their operands.  None but the first is left in AC.  As in the interpreter,
       all are evaluated before any is unboxed.  Two that COMMUTE may change places.)
    (LET* ((PURE (\GEN.PUREP TREES))
           (OPERANDS (MAPCAR TREES (FUNCTION (LAMBDA (TREE) (\NUMBER.OPERAND TREE KIND PURE OFFSETP)))))
           (FIRST (CAR OPERANDS))
           NEXT)
      (COND ((OPERAND.HOW FIRST))
            ((AND COMMUTES (CDR OPERANDS) (NULL (CDDR OPERANDS))
                  (OR (OPERAND.HOW (CADR OPERANDS)) (NULL (OPERAND.AC FIRST))))
             (SETQ OPERANDS (DREVERSE OPERANDS)))
            (T (SETQ AC (ADD1 AC))))
      (SETQ NEXT AC)
      (\GEN.LOAD (MAPCONC OPERANDS (FUNCTION (LAMBDA (OPERAND)
                                               (COND ((OPERAND.HOW OPERAND)
                                                      (\STORE (OPERAND.AC OPERAND) NEXT)
                                                      (SETQ NEXT (ADD1 NEXT))
                                                      (LIST (\NUMBER.TREEOF OPERAND)))))))
                 AC)
      OPERANDS)))

(\NUMBER.TREEOF
  (LAMBDA (OPERAND)
    (SELECTQ (OPERAND.HOW OPERAND)
      ((BARE TOFLOAT) (LIST 'OPERAND OPERAND (OPERAND.TREE OPERAND)))
      (OPERAND.TREE OPERAND))))

(\NUMBER.UNBOX
  (LAMBDA (OPERANDS KIND EXACT)
    (* Make bare numbers of OPERANDS, and if EXACT take their offsets away.)
    (MAPC OPERANDS (FUNCTION (LAMBDA (OPERAND)
                               (LET ((AC (OPERAND.AC OPERAND)) (HOW (OPERAND.HOW OPERAND)))
                                 (COND ((NEQ HOW 'POINTER))
                                       ((EQ KIND 'FLOAT) (\EMIT.ROUTINE 'UNBOXFLOAT AC))
                                       (T (\EMIT 'CAIGE AC 'SMALL)
                                          (\EMIT.ROUTINE 'BIASED AC)))
                                 (COND ((AND AC EXACT)
                                        (\NUMBER.ADJUST AC (OPERAND.OFFSET OPERAND) 0)
                                        (\STORE (OPERAND.OFFSET OPERAND) 0)))
                                 (AND (EQ HOW 'TOFLOAT) (\EMIT.INTO 'FLTR AC AC))))))))

(\NUMBER.EMIT
  (LAMBDA (OP AC OPERAND)
    (COND ((OPERAND.AC OPERAND) (\EMIT OP AC (OPERAND.AC OPERAND)))
          (T (\EMIT.CONSTANT OP AC (OPERAND.OFFSET OPERAND))))))

(\NUMBER.COMPUTE
  (LAMBDA (TREE AC)
    (* Put the bare number of an INTEGER or FLOAT node in AC.  The value is its offset.)
    (LET* ((OP (NODE.DATUM TREE)) (KIND (NODE.KIND TREE)) (SUMP (OR (EQ OP 'ADD) (EQ OP 'SUB))) (OFFSET 0))
      (COND ((EQ OP 'WORD) (\GEN (NODE.FIRST TREE) AC NIL))
            (T (LET* ((OPERANDS (\NUMBER.LOAD (NODE.PARTS TREE) KIND AC SUMP
                                              (MEMB OP '(ADD IMUL AND IOR XOR FADR FMPR))))
                      (FIRST (CAR OPERANDS)))
                 (\NUMBER.UNBOX OPERANDS KIND (NOT SUMP))
                 (OR (EQ (OPERAND.AC FIRST) AC) (\NUMBER.EMIT 'MOVE AC FIRST))
                 (AND (OPERAND.AC FIRST) (SETQ OFFSET (OPERAND.OFFSET FIRST)))
                 (SELECTQ OP (MOVN (\EMIT OP AC AC)) (PEEK (\EMIT 'MOVE AC 0 AC)) NIL)
                 (MAPC (CDR OPERANDS)
                       (FUNCTION (LAMBDA (OPERAND)
                                   (COND (SUMP (SETQ OFFSET (\NUMBER.SUM OP AC OFFSET OPERAND)))
                                         (T (\NUMBER.APPLY OP AC OPERAND)))))))))
      (\HOLDS.FORGET AC)
      OFFSET)))

(\NUMBER.SUM
  (LAMBDA (OP AC OFFSET OPERAND)
    (* ADD or SUB an operand, and return the new offset of AC.  A constant changes only that.)
    (AND (OPERAND.AC OPERAND) (\EMIT OP AC (OPERAND.AC OPERAND)))
    (COND ((EQ (EQ OP 'ADD) (NULL (OPERAND.AC OPERAND))) (IDIFFERENCE OFFSET (OPERAND.OFFSET OPERAND)))
          (T (IPLUS OFFSET (OPERAND.OFFSET OPERAND))))))

(\NUMBER.APPLY
  (LAMBDA (OP AC OPERAND)
    (* Division leaves the remainder in the next accumulator.  By zero it changes neither, so the divisor is
       put there unless it is known not to be.)
    (SELECTQ OP
      ((ASH LSH) (\EMIT OP AC (OPERAND.OFFSET OPERAND)))
      ((IDIV IREMAINDER POKE)
       (LET ((NEXT (ADD1 AC)))
         (COND ((AND (NEQ OP 'POKE) (NULL (OPERAND.AC OPERAND)) (IGREATERP (OPERAND.OFFSET OPERAND) 0))
                (\NUMBER.EMIT 'IDIV AC OPERAND))
               (T (OR (EQ (OPERAND.AC OPERAND) NEXT) (\NUMBER.EMIT 'MOVE NEXT OPERAND))
                  (COND ((EQ OP 'POKE) (\EMIT 'MOVEM NEXT 0 AC) (SETQ \HOLDS NIL))
                        (T (\EMIT 'IDIV AC NEXT)))))
         (\HOLDS.FORGET NEXT)
         (OR (EQ OP 'IDIV) (\EMIT 'MOVE AC NEXT))))
      (\NUMBER.EMIT OP AC OPERAND))))

(\NUMBER.SKIP
  (LAMBDA (OP KIND TREES AC SENSE)
    (* Skip if the truth of the comparison OP of two TREES is SENSE.  Small integers compare as their
       pointers do.  A large one with an offset could overflow, and so is compared without.)
    (OR SENSE (SETQ OP (SELECTQ OP (CAML 'CAMGE) (CAMGE 'CAML) (CAMG 'CAMLE) (CAMLE 'CAMG) 'CAMN)))
    (LET* ((POINTERS (AND (EQ KIND 'INTEGER)
                          (EVERY TREES (FUNCTION (LAMBDA (TREE)
                                                   (OR (\ARITH.SMALLCONSTANT TREE)
                                                       (NEQ (\NUMBER.KIND TREE) 'INTEGER)))))))
           (OPERANDS (\NUMBER.LOAD TREES KIND AC POINTERS NIL))
           (X (CAR OPERANDS))
           (Y (CADR OPERANDS)))
      (COND ((NOT POINTERS) (\NUMBER.UNBOX OPERANDS KIND T))
            ((AND (EQ (OPERAND.HOW X) 'POINTER) (EQ (OPERAND.HOW Y) 'POINTER))
             (\EMIT 'CAIL AC 'SMALL)
             (\EMIT 'CAIGE (ADD1 AC) 'SMALL)
             (\EMIT.ROUTINE 'UNBOXPAIR AC)
             (\HOLDS.FORGET (ADD1 AC)))
            (T (MAPC OPERANDS (FUNCTION \NUMBER.CLAMP))))
      (COND ((NULL (OPERAND.AC X)) (\HOLDS.FORGET AC) (\NUMBER.EMIT 'MOVE AC X)))
      (\NUMBER.EMIT OP (OR (OPERAND.AC X) AC) Y))))

(\NUMBER.BRANCHEQ
  (LAMBDA (X Y AC SENSE LABEL)
    (* Compile the test (EQ X Y), if X is a computed integer and Y is neither that nor a constant.  A new box
       could not be EQ to anything, so none is made: the two must be the same, and small.)
    (COND ((AND (EQ (NODE.KIND X) 'INTEGER) (NOT (MEMB (NODE.KIND Y) '(INTEGER QUOTE))))
           (LET ((OPERAND (LIST AC 0 'BARE X)) (SAME (\LABEL)) (ONWARD (\LABEL)))
             (\GEN.LOAD (LIST (\NUMBER.TREEOF OPERAND) Y) AC)
             (\NUMBER.ADJUST AC (OPERAND.OFFSET OPERAND) INTEGER.ZERO)
             (\EMIT 'CAMN AC (ADD1 AC))
             (COND (SENSE (\EMIT.SKIPJUMP SAME)
                          (LET ((\UNREACHABLE T) \CODE \HOLDS)
                            (\LABEL.PLACE SAME)
                            (\EMIT 'CAIL AC 'SMALL)
                            (\EMIT.SKIPJUMP LABEL)
                            (\EMIT.SKIPJUMP ONWARD)
                            (\EMIT.SETASIDE))
                          (\LABEL.PLACE ONWARD))
                   (T (\EMIT 'CAIGE AC 'SMALL)
                      (\EMIT.SKIPJUMP LABEL))))
           T))))

(\NUMBER.CLAMP
  (LAMBDA (OPERAND)
    (* Make OPERAND fit to be compared with the pointer to a small integer.)
    (COND ((NULL (OPERAND.AC OPERAND))
           (\STORE (OPERAND.OFFSET OPERAND) (IPLUS (OPERAND.OFFSET OPERAND) INTEGER.ZERO)))
          ((EQ (OPERAND.HOW OPERAND) 'POINTER)
           (\EMIT 'CAIGE (OPERAND.AC OPERAND) 'SMALL)
           (\EMIT.ROUTINE 'CLAMPED (OPERAND.AC OPERAND)))))))
STOP
