(* Quick exits.  Most calls of a recursive function end at its first test:

     (COND ((NULL L) 0) (T (ADD1 (SIZE (CDR L)))))

   Such a test, and the value that it gives, are compiled ahead of the frame, while the arguments are still in
   their accumulators.  Nothing there may cause an error, which would miss the frame.  So a test that does
   arithmetic first makes sure of small integers, and is made again within the frame if it does not return.)

(* True if the function makes no frame in any case; and the variables that the test in hand needs small.)
(SPECVARS \QUICK.FRAMELESS \QUICK.SMALLS)

(\UNCHECKEDFILE)

(DEFINEQ

(\QUICK.EXITS
  (LAMBDA (PARAMS BODY \QUICK.FRAMELESS)
    (* Compile the quick exits that BODY begins with.  The value is what remains of it, or NIL.)
    (PROG ((AC 1) (FULL (\LABEL)) AGAIN \QUICK.SMALLS TEST SENSE VALUE REST ONWARD)
           (MAPC PARAMS (FUNCTION (LAMBDA (VAR) (\STORE (LISPVAR.HOME VAR) AC) (SETQ AC (ADD1 AC)))))
      NEXT (COND ((\QUICK.VALUEP BODY AC) (\QUICK.RETURN BODY AC) (SETQ BODY NIL) (GO DONE))
                 ((EQ (NODE.KIND BODY) 'IF)
                  (SETQ TEST (IFNODE.TEST BODY))
                  (COND ((SETQ SENSE (\QUICK.VALUEP (IFNODE.THEN BODY) AC))
                         (SETQ VALUE (IFNODE.THEN BODY))
                         (SETQ REST (IFNODE.ELSE BODY)))
                        ((\QUICK.VALUEP (SETQ VALUE (IFNODE.ELSE BODY)) AC) (SETQ REST (IFNODE.THEN BODY)))
                        (T (GO DONE))))
                 ((AND (EQ (NODE.KIND BODY) 'OR) (\QUICK.TRUTHP (SETQ TEST (NODE.FIRST BODY))))
                  (SETQ SENSE T)
                  (SETQ VALUE ''T)
                  (SETQ REST (NODE.SECOND BODY)))
                 (T (GO DONE)))
           (SETQ \QUICK.SMALLS NIL)
           (OR (AND (\QUICK.SAFEP TEST) (\GEN.FITS TEST AC) (OR \CALLSOUT (NULL \QUICK.SMALLS))) (GO DONE))
           (AND \QUICK.SMALLS (NULL AGAIN) (SETQ AGAIN BODY))
           (\EMIT.UNLESSSMALL (MAPCAR \QUICK.SMALLS (FUNCTION LISPVAR.HOME)) FULL)
           (MAPC \QUICK.SMALLS (FUNCTION (LAMBDA (VAR) (\HOLDS.NOTE VAR 'SMALL))))
           (\GEN.BRANCH TEST AC (NOT SENSE) (SETQ ONWARD (\LABEL)))
           (\QUICK.RETURN VALUE AC)
           (\LABEL.PLACE ONWARD)
           (SETQ BODY REST)
           (GO NEXT)
      DONE (\LABEL.PLACE FULL)
           (MAPC PARAMS (FUNCTION (LAMBDA (VAR) (\STORE (LISPVAR.HOME VAR) NIL))))
           (RETURN (OR AGAIN BODY)))))

(\QUICK.TRUTHP
  (LAMBDA (TREE)
    (* True if TREE gives only T or NIL.)
    (SELECTQ (NODE.KIND TREE)
      ((EQ TYPE COMPARE) T)
      (QUOTE (MEMB (NODE.DATUM TREE) '(T NIL)))
      (IF (AND (\QUICK.TRUTHP (IFNODE.THEN TREE)) (\QUICK.TRUTHP (IFNODE.ELSE TREE))))
      NIL)))

(\QUICK.VALUEP
  (LAMBDA (TREE AC)
    (* T if TREE can be the value of a quick exit.)
    (LET (\QUICK.SMALLS)
      (AND (\QUICK.SAFEP TREE) (NULL \QUICK.SMALLS) (\GEN.FITS TREE AC) T))))

(\QUICK.SAFEP
  (LAMBDA (TREE)
    (* True if TREE needs no frame, given that the variables which it adds to \QUICK.SMALLS are small.)
    (AND (SELECTQ (NODE.KIND TREE)
           ((VAR QUOTE EQ TYPE SAME IF OR CONS ONE FIELD) T)
           (HALF (OR \QUICK.FRAMELESS (NOT (MEMB (NODE.DATUM TREE) '(\CAR \CDR)))))
           (COMPARE (OR \QUICK.FRAMELESS (AND (EQ (COMPARENODE.KIND TREE) 'INTEGER) (\QUICK.INTEGERSP TREE))))
           (INTEGER (OR \QUICK.FRAMELESS
                        (AND (NOT (MEMB (NODE.DATUM TREE) '(PEEK POKE))) (\QUICK.INTEGERSP TREE))))
           ((BOUND FLOAT STORE SETFIELD BARE) \QUICK.FRAMELESS)
           NIL)
         (EVERY (NODE.PARTS TREE) (FUNCTION \QUICK.SAFEP)))))

(\QUICK.INTEGERSP
  (LAMBDA (TREE)
    (* True if each operand of TREE is sure to be an integer, or is an argument.)
    (EVERY (NODE.PARTS TREE)
           (FUNCTION (LAMBDA (PART)
                       (OR (EQ (\NUMBER.KIND PART) 'INTEGER)
                           (AND (\GEN.HOMEOF PART)
                                (OR (MEMB (NODE.DATUM PART) \QUICK.SMALLS)
                                    (SETQ \QUICK.SMALLS (CONS (NODE.DATUM PART) \QUICK.SMALLS))))))))))

(\QUICK.RETURN
  (LAMBDA (TREE AC)
    (* Return the value of TREE.  It is computed in AC if it still needs an argument that 1 would lose.)
    (COND ((EQ (NODE.KIND TREE) 'IF)
           (LET ((OTHER (\LABEL)))
             (\GEN.BRANCH (IFNODE.TEST TREE) AC NIL OTHER)
             (\QUICK.RETURN (IFNODE.THEN TREE) AC)
             (\LABEL.PLACE OTHER)
             (\QUICK.RETURN (IFNODE.ELSE TREE) AC)))
          ((MEMB (NODE.KIND TREE) '(EQ TYPE COMPARE)) (\QUICK.RETURN (\PARSE.IF TREE ''T ''NIL) AC))
          ((\QUICK.CHAINP TREE) (\GEN TREE 1 \EXIT))
          (T (\GEN TREE AC NIL)
             (\EMIT.MOVE 1 AC)
             (\EMIT.GOTO \EXIT)))))

(\QUICK.CHAINP
  (LAMBDA (TREE)
    (* True if TREE reads at most one variable, and does that first.)
    (SELECTQ (NODE.KIND TREE)
      ((VAR QUOTE BOUND) T)
      ((HALF FIELD SAME ONE) (\QUICK.CHAINP (NODE.FIRST TREE)))
      NIL))))
STOP
