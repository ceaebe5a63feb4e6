(* ASSEMBLE: machine code within a function, in the notation of the manual's section 18.

   The manual's three stacks PP, CP and NP are here the one stack, on which local variables are found by
   their depth.  So each instruction that pushes or pops is counted, and a label has the depth of the jump to
   it.)

(SETQ COREVALS '(PP CP NP KT KNIL CONS MKN MKFN IUNBOX FUNBOX ASZ))
(MAPC '(PP CP NP) '(LAMBDA (STACK) (PUTPROP STACK 'COREVAL (\LAP.ACCUMULATOR 'P))))
(PUTPROP 'KNIL 'COREVAL 0)
(MAP2C '(MKN MKFN IUNBOX FUNBOX ASZ) '(MKINT MKFLT UNBOX UNBOXF ZERO)
       '(LAMBDA (THEIRS OURS) (PUTPROP THEIRS 'COREVAL (GETPROP OURS 'COREVAL))))

(* The numbers of the types, as NTYP gives them.)
(MAP2C '(ARRAYT HANDLT STKPT LISTT ATOMT FLOATT FIXT SMALLT STPTT) '(1 4 5 8 12 16 18 20 24)
       '(LAMBDA (NAME NUMBER) (PUTPROP NAME 'COREVAL (SET NAME NUMBER))))

(* The slots of the numbers pushed on NP, newest first; and whether accumulator 0 may have been changed.)
(SPECVARS \NUMBERSLOTS \ZEROCHANGED)

(DEFINEQ

(ASSEMBLE
  (NLAMBDA \ARGS
    (* (ASSEMBLE variables statement ...) gives what the statements leave in accumulator 1.
       The interpreter has it compiled on the spot.)
    (EVAL (OR (AND CLISPARRAY (GETHASH \ARGS CLISPARRAY))
              (\MACRO.REMEMBER \ARGS (\COMPILEFORM (CONS 'ASSEMBLE \ARGS) 'ASSEMBLE))))))

(\GEN.ASSEMBLE
  (LAMBDA (TREE)
    (* The labels are the tags of a block, so that GO can reach them.)
    (LET* ((FORM (ASSEMBLENODE.FORM TREE))
           (\VARS (ASSEMBLENODE.VARS TREE))
           (\OUTERVARS (ASSEMBLENODE.OUTERVARS TREE))
           (\BLOCKS (CONS (\PARSE.NEWBLOCK 'ASSEMBLE NIL) (ASSEMBLENODE.BLOCKS TREE)))
           (DEPTH \SP)
           (\INSTRUCTIONS T)
           \NUMBERSLOTS \ZEROCHANGED)
      (MAPC (CDDR FORM) (FUNCTION (LAMBDA (X) (AND X (NLISTP X) (\ASSEMBLE.OWNTAG X)))))
      (\PROGV 'ASSEMBLE (MAPCAR (CADR FORM) (FUNCTION \BINDING.NAME))
              (MAPCAR (CADR FORM) (FUNCTION (LAMBDA (BINDING) (EVAL (\BINDING.FORM BINDING)))))
              `((\ASSEMBLE.ALL (QUOTE ,(CDDR FORM)))))
      (MAPC (PROGBLOCK.TAGS (CAR \BLOCKS))
            (FUNCTION (LAMBDA (TAG)
                        (COND ((NULL (PROGTAG.STATE TAG))
                               (\COMPLAIN (PROGTAG.NAME TAG) "UNDEFINED TAG, ASSEMBLE")
                               (\ASSEMBLE.LABEL (PROGTAG.NAME TAG)))))))
      (\EMIT 'MOVEI 0 0)
      (SETQ \HOLDS NIL)
      (SETQ \SP DEPTH))))

(\ASSEMBLE.OWNTAG
  (LAMBDA (NAME)
    (LET ((BLOCK (CAR \BLOCKS)))
      (OR (ASSOC NAME (PROGBLOCK.TAGS BLOCK))
          (\STORE (PROGBLOCK.TAGS BLOCK) (CONS (LIST NAME NIL (\LABEL)) (PROGBLOCK.TAGS BLOCK))))
      (ASSOC NAME (PROGBLOCK.TAGS BLOCK)))))

(\ASSEMBLE.LABEL
  (LAMBDA (NAME)
    (LET* ((TAG (\ASSEMBLE.OWNTAG NAME)) (LABEL (PROGTAG.LABEL TAG)))
      (COND ((PROGTAG.STATE TAG) (\COMPLAIN NAME "MULTIPLY DEFINED TAG, ASSEMBLE"))
            (T (\STORE (PROGTAG.STATE TAG) 'SEEN)
               (AND (\LABEL.USEDP LABEL)
                    (\EMIT.LASTP 'JRST)
                    (\ASSEMBLE.COUNT (IDIFFERENCE (CODELABEL.SP LABEL) \SP)))
               (\STORE (CODELABEL.SP LABEL) \SP)
               (SETQ \LABELNAMES (CONS (CONS NAME (CODELABEL.NUMBER LABEL)) \LABELNAMES))
               (\LABEL.OPEN LABEL)
               (\LABEL.PLACE LABEL))))))

(\ASSEMBLE.ALL
  (LAMBDA (STATEMENTS)
    (MAPC STATEMENTS (FUNCTION (LAMBDA (X)
                                 (COND ((LISTP X) (\ASSEMBLE.STATEMENT X))
                                       (X (\ASSEMBLE.LABEL X))))))))

(\ASSEMBLE.STATEMENT
  (LAMBDA (X)
    (LET* ((OP (CAR X)) (OPD (GETPROP OP 'OPD)))
      (COND ((NUMBERP OP) (\ASSEMBLE.INSTRUCTION (\ASSEMBLE.BITS OP) (CDR X)))
            ((NUMBERP OPD)
             (\ASSEMBLE.INSTRUCTION (COND ((EQP OPD (\OPCODE OP)) OP) (T (LLSH OPD 18))) (CDR X)))
            (OPD (\ASSEMBLE.MACRO OPD (MAPCAR (CDR X) (FUNCTION \ASSEMBLE.EVAL))))
            ((GETPROP OP 'AMAC) (\ASSEMBLE.MACRO (GETPROP OP 'AMAC) (CDR X)))
            ((\ASSEMBLE.SPECIAL OP (CDR X)))
            ((\OPCODE OP) (\ASSEMBLE.INSTRUCTION OP (CDR X)))
            ((\ASSEMBLE.LAPMACRO OP (CDR X)))
            ((\ASSEMBLE.NUMBERSTACK OP (CDR X)))
            (T (\COMPLAIN OP "OPCODE? - ASSEMBLE"))))))

(\ASSEMBLE.MACRO
  (LAMBDA (DEF ARGS)
    (\ASSEMBLE.ALL (COND ((EQ (CAR DEF) 'LAMBDA) (APPLY DEF ARGS))
                         (T (\MACRO.SUBSTITUTE (\MACRO.PAIRS (CAR DEF) ARGS) (CDR DEF)))))))

(\ASSEMBLE.EVAL
  (LAMBDA (FORM)
    (* Evaluate FORM for the program, with the depth of the stack in SP.)
    (\PROGV 'ASSEMBLE '(SP) (LIST \SP) (LIST FORM))))

(\ASSEMBLE.SPECIAL
  (LAMBDA (OP ARGS)
    (* Obey one of the statements that are not instructions.  The value is NIL for any other.)
    (PROG NIL
      (SELECTQ OP
        (CQ (MAPC ARGS (FUNCTION \ASSEMBLE.COMPILE)))
        (C (MAPC ARGS (FUNCTION (LAMBDA (FORM) (\ASSEMBLE.COMPILE (\ASSEMBLE.EVAL FORM))))))
        (E (MAPC ARGS (FUNCTION \ASSEMBLE.EVAL)))
        (SETQ (\ASSEMBLE.COMPILE `(SETQ ,(CAR ARGS) (AC))))
        (VAR
         (\ASSEMBLE.STATEMENT (NCONC1 (LDIFF (CAR ARGS) (LAST (CAR ARGS))) (CONS 'VREF (LAST (CAR ARGS))))))
        (FASTCALL (\ASSEMBLE.TOLISP)
                  (COND ((EQ (CAR ARGS) 'LIST)
                         (\ASSEMBLE.COUNT (IMINUS (OR (SMALLP (LAP.ADDRESS (\EMIT.LASTP 'MOVEI))) 0)))
                         (\EMIT 'MOVE 'N 1)
                         (\EMIT 'MOVEI 'FN ''LIST)
                         (\EMIT 'PUSHJ 'P 'CALLN))
                        ((GETPROP (CAR ARGS) 'COREVAL) (\EMIT 'PUSHJ 'P (CAR ARGS)))
                        (T (\COMPLAIN (CAR ARGS) "CANNOT BE CALLED WITH FASTCALL"))))
        ((STE STN) (\ASSEMBLE.SKIPTYPE (CAR ARGS) 1 (EQ OP 'STE)))
        ((PSTE PSTN) (\ASSEMBLE.SKIPTYPE (CAR (LAST ARGS)) (CAR ARGS) (EQ OP 'PSTE)))
        (LDTY (\ASSEMBLE.TYPENUMBER (OR (CAR ARGS) 1)))
        ((*) NIL)
        (RETURN NIL))
      (RETURN T))))

(\ASSEMBLE.SKIPTYPE
  (LAMBDA (TYPE AC SENSE)
    (* Skip if the truth of "AC is of that TYPE" is SENSE.  TYPE is a form that gives its name or number.)
    (LET* ((NUMBER (LET ((VALUE (\ASSEMBLE.EVAL TYPE))) (OR (GETPROP VALUE 'COREVAL) VALUE)))
           (KIND (SELECTQ (AND (SMALLP NUMBER) (TYPENAMEFROMNUMBER NUMBER))
                   (LISTP 'LIST) (SMALLP 'SMALL) (LITATOM 'ISLITATOM) (FLOATP 'ISFLOAT) (STRINGP 'ISSTRING)
                   NIL)))
      (OR (SMALLP NUMBER) (ERROR TYPE "- LAPERROR"))
      (COND (KIND (\GEN.SKIPTYPE KIND AC SENSE))
            (T (\EMIT 'MOVEI 'T 0 AC)
               (\EMIT 'PUSHJ 'P 'TYPENUMBEROFT)
               (\EMIT (COND (SENSE 'CAIE) (T 'CAIN)) 'T NUMBER))))))

(\ASSEMBLE.TYPENUMBER
  (LAMBDA (AC)
    (* Put in AC the number, as NTYP gives it, of the type of what is in accumulator 1.)
    (\EMIT 'MOVEI 'T 0 1)
    (\EMIT 'PUSHJ 'P 'TYPENUMBEROFT)
    (\EMIT 'MOVEI AC 0 'T)))

(\ASSEMBLE.COMPILE
  (LAMBDA (FORM)
    (* The instruction before may skip the code of FORM, so that assumes nothing and leaves no loose jump.)
    (\ASSEMBLE.TOLISP)
    (LET (\INLOOP) (\GEN (\PARSE FORM) 1 NIL))
    (AND (\EMIT.LASTP 'JRST) (\STORE (LAP.AC (CAR \CODE)) 0))
    (SETQ \UNREACHABLE NIL)))

(\ASSEMBLE.TOLISP
  (LAMBDA NIL
    (* Lisp's own code comes next, and needs NIL in accumulator 0.)
    (AND \ZEROCHANGED (\EMIT 'MOVEI 0 0))
    (SETQ \HOLDS NIL)))

(\ASSEMBLE.NUMBERSTACK
  (LAMBDA (OP ARGS)
    (* Obey a statement that uses the number stack without naming it.  The value is NIL for any other.)
    (LET ((STATEMENTS (SELECTQ OP
                        (PUSHN `((PUSH NP %, ,@(OR ARGS '(1)))))
                        (PUSHNN (MAPCAR ARGS (FUNCTION (LAMBDA (ADDRESS) (CONS 'PUSHN (MKLIST ADDRESS))))))
                        (POPN `((POP NP %, ,@(OR ARGS '(1)))))
                        (POPNN `((SUB NP %, BHC ,@ARGS)))
                        (NREF (LIST (APPEND (CAR ARGS) '((NP)))))
                        NIL)))
      (\ASSEMBLE.ALL STATEMENTS)
      STATEMENTS)))

(\ASSEMBLE.LAPMACRO
  (LAMBDA (OP ARGS)
    (* Obey one of the LAP macros of the manual.  The value is NIL for any other.)
    (PROG (X Y Z)
      (OR (MEMB OP '(LQ LQ2 LDV LDV2 LDF LDF2 STV STF CAR1 CDR1 CAR2 CDR2 CARQ CARQ2 RPQ CLL LCLL PUSHP PUSHQ
                     POPP RET))
          (RETURN NIL))
      (SETQ X (\ASSEMBLE.EVAL (CAR ARGS)))
      (SETQ Y (\ASSEMBLE.EVAL (CADR ARGS)))
      (SETQ Z (\ASSEMBLE.EVAL (CADDR ARGS)))
      (SELECTQ OP
        ((LQ LQ2) (\EMIT 'MOVEI (OR Y 1) (LIST 'QUOTE X)))
        ((LDV LDV2 LDF LDF2) (\ASSEMBLE.VARIABLE 'HRRZ (OR Z (COND ((EQ OP 'LDF2) 2) (T 1))) X))
        ((STV STF) (\ASSEMBLE.VARIABLE 'HRRM 1 X))
        ((CAR1 CAR2) (\EMIT 'HRRZ (OR X 1) 0 (OR X 1)))
        ((CDR1 CDR2) (\EMIT 'HLRZ (OR X 1) 0 (OR X 1)))
        ((CARQ CARQ2) (\EMIT 'HRRZ (OR Y 1) (LIST 'VALUE X)))
        (RPQ (\EMIT 'HRRM 1 (LIST 'VALUE X)))
        ((CLL LCLL) (\ASSEMBLE.TOLISP)
                    (\EMIT 'MOVEI 'FN (LIST 'QUOTE X))
                    (\EMIT 'MOVEI 'N Y)
                    (\EMIT 'PUSHJ 'P 'CALLN)
                    (\ASSEMBLE.COUNT (IMINUS Y)))
        (PUSHP (\EMIT.PUSH 1))
        (PUSHQ (\GEN.PUSH (LIST 'QUOTE X)))
        (POPP (\EMIT.POP 1))
        (PROGN (\ASSEMBLE.TOLISP) (\EMIT.GOTO \EXIT) (SETQ \UNREACHABLE NIL)))
      (RETURN T))))

(\ASSEMBLE.VARIABLE
  (LAMBDA (OP AC NAME)
    (LET ((VAR (\PARSE.VARIABLE NAME)))
      (COND ((LISPVAR.SPECIAL VAR) (\EMIT OP AC (LIST 'VALUE NAME)))
            (T (\EMIT.SLOT OP AC (LISPVAR.SLOT VAR)))))))

(\ASSEMBLE.INSTRUCTION
  (LAMBDA (OP FIELDS)
    (* FIELDS are: accumulator , @ address offset (index).  Each may be missing.)
    (PROG (AC INDIRECT ADDRESS INDEX)
      (COND ((EQ (CADR FIELDS) '%,) (SETQ AC (CAR FIELDS)) (SETQ FIELDS (CDDR FIELDS))))
      NEXT
      (COND ((NLISTP FIELDS) (RETURN (\ASSEMBLE.FINISH OP AC (OR ADDRESS 0) INDEX INDIRECT)))
            ((EQ (CAR FIELDS) '@) (SETQ INDIRECT T))
            ((NULL ADDRESS)
             (SETQ ADDRESS (SELECTQ (CAR FIELDS)
                             (%' `(XWD 0 (QUOTE ,(CAR (SETQ FIELDS (CDR FIELDS))))))
                             (= (\ASSEMBLE.LITERAL (\ASSEMBLE.ADDRESS (CAR (SETQ FIELDS (CDR FIELDS))))))
                             (BHC (SETQ FIELDS (CDR FIELDS))
                                  (LIST 'XWD (OR (CAR FIELDS) 0) (OR (CAR FIELDS) 0)))
                             (\ASSEMBLE.ADDRESS (CAR FIELDS)))))
            ((NUMBERP (CAR FIELDS))
             (SETQ ADDRESS (COND ((NUMBERP ADDRESS) (IPLUS ADDRESS (CAR FIELDS)))
                                 (T (LIST 'PLUS ADDRESS (CAR FIELDS))))))
            ((LISTP (CAR FIELDS)) (SETQ INDEX (CAAR FIELDS)))
            (T (ERROR FIELDS "- LAPERROR")))
      (SETQ FIELDS (CDR FIELDS))
      (GO NEXT))))

(\ASSEMBLE.ADDRESS
  (LAMBDA (X)
    (* The LAP for an address.  A local variable is (SLOT n), until \ASSEMBLE.FINISH.)
    (COND ((NUMBERP X) (\ASSEMBLE.BITS X))
          ((EQ X '*) '(HERE))
          ((LITATOM X)
           (LET ((BLOCK (CAR (SOME \BLOCKS
                                   (FUNCTION (LAMBDA (BLOCK)
                                               (OR (NULL BLOCK) (ASSOC X (PROGBLOCK.TAGS BLOCK)))))))))
             (COND (BLOCK (\ASSEMBLE.JUMP (ASSOC X (PROGBLOCK.TAGS BLOCK))))
                   ((GETPROP X 'COREVAL) X)
                   (T (\ASSEMBLE.JUMP (\ASSEMBLE.OWNTAG X))))))
          ((NLISTP X) (ERROR X "- LAPERROR"))
          ((EQ (CAR X) 'QUOTE) (LIST 'XWD 0 X))
          ((MEMB (CAR X) '(VREF FREF))
           (LET ((VAR (\PARSE.VARIABLE (CADR X))))
             (COND ((LISPVAR.SPECIAL VAR) (LIST 'VALUE (CADR X))) (T (LIST 'SLOT (LISPVAR.SLOT VAR))))))
          (T (\ASSEMBLE.ADDRESS (OR (NUMBERP (\ASSEMBLE.EVAL X)) (ERROR X "- LAPERROR")))))))

(\ASSEMBLE.BITS
  (LAMBDA (N)
    (COND ((FLOATP N) (\GETWORD N 0)) (T N))))

(\ASSEMBLE.LITERAL
  (LAMBDA (VALUE)
    (COND ((NUMBERP VALUE) (LIST 'XWD (LRSH VALUE 18) (LOGAND VALUE HALFWORD.MASK)))
          (T (LIST 'XWD 0 VALUE)))))

(\ASSEMBLE.FINISH
  (LAMBDA (OP AC ADDRESS INDEX INDIRECT)
    (COND ((EQ (CAR (LISTP ADDRESS)) 'SLOT)
           (SETQ ADDRESS (IDIFFERENCE (CADR ADDRESS) \SP))
           (SETQ INDEX 'P))
          ((AND (EQ INDEX 'NP) (SMALLP ADDRESS) (ILEQ ADDRESS 0) (NTH \NUMBERSLOTS (IDIFFERENCE 1 ADDRESS)))
           (SETQ ADDRESS (IDIFFERENCE (CAR (NTH \NUMBERSLOTS (IDIFFERENCE 1 ADDRESS))) \SP))))
    (AND (EQ AC 0) (SETQ \ZEROCHANGED T))
    (SETQ \CODE (CONS (LIST OP (OR AC 0) ADDRESS INDEX INDIRECT) \CODE))
    (AND (MEMB AC '(PP NP CP))
         (LET ((WORDS (OR (SMALLP ADDRESS) (SMALLP (CADR (LISTP ADDRESS))) 0)))
           (\ASSEMBLE.COUNT (SELECTQ OP (PUSH 1) (POP -1) ((ADJSP ADD) WORDS) (SUB (IMINUS WORDS)) 0))
           (AND (EQ AC 'NP) (EQ OP 'PUSH) (SETQ \NUMBERSLOTS (CONS \SP \NUMBERSLOTS)))))))

(\ASSEMBLE.COUNT
  (LAMBDA (N)
    (* Note that the stack is N words deeper.)
    (SETQ \SP (IPLUS \SP N))
    (SETQ \NUMBERSLOTS (SOME \NUMBERSLOTS (FUNCTION (LAMBDA (SLOT) (ILEQ SLOT \SP)))))))

(\ASSEMBLE.JUMP
  (LAMBDA (TAG)
    (* The address of TAG.  A label of this ASSEMBLE that is still to come takes on the present depth.)
    (OR (PROGTAG.STATE TAG) (\STORE (CODELABEL.SP (PROGTAG.LABEL TAG)) \SP))
    (\LABEL.OPEN (PROGTAG.LABEL TAG))))

(PSTEP
  (LAMBDA NIL
    (* Old programs call this after they push a word.  The compiler has counted it already.)
    \SP))

(PSTEPN
  (LAMBDA (N)
    (* The same, for N words.)
    \SP))

(FLOC
  (LAMBDA (X)
    (* The float whose word is X, as LOC gives the integer.)
    (FLOC X)))

(VARCOMP
  (LAMBDA (VAR)
    (* The head of the address (VREF VAR), which serves for any variable.)
    'VREF))

(STORIN
  (LAMBDA (STATEMENT)
    (* Add an ASSEMBLE statement to the code: from (E ...), or from a macro that gives INSTRUCTIONS.)
    (COND ((EQ \INSTRUCTIONS T) (\ASSEMBLE.ALL (LIST STATEMENT)))
          (T (SETQ \INSTRUCTIONS (CONS STATEMENT \INSTRUCTIONS))))
    STATEMENT))

(CEXP
  (LAMBDA (FORM)
    (* Add the code that leaves the value of FORM in accumulator 1.)
    (STORIN (LIST 'CQ FORM))))

(C2EXP
  (LAMBDA (FIRST SECOND)
    (* Add the code that leaves the values of two forms in accumulators 1 and 2.)
    (STORIN `(CQ (\LOADACS ,FIRST ,SECOND))))))

(MOVD 'CEXP 'COMP)
STOP
