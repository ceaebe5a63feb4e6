(* The ground under the second pass: instructions, labels, the stack and its frames.

   \CODE is the LAP so far, last first, and \STUBS what goes after the end of the function.
   \SP counts the words pushed since entry, and \FRAMELIST has the open frames, newest first.

   \HOLDS is what is known here.  It has (accumulator . variable) for a copy of a variable's value, where
   the variable NIL stands for the constant, and a CARKEY for a variable's CAR; and
   (variable . LIST) or (variable . SMALL) for one whose value is known to be a cons, or a small integer.)

(\UNCHECKEDFILE)

(DEFINEQ

(\EMIT
  (LAMBDA (OP AC ADDRESS INDEX)
    (* An instruction that changes no accumulator of Lisp's.)
    (OR \UNREACHABLE (SETQ \CODE (CONS (LIST OP AC ADDRESS INDEX) \CODE)))))

(\EMIT.INTO
  (LAMBDA (OP AC ADDRESS INDEX)
    (* An instruction that changes AC.)
    (\HOLDS.FORGET AC)
    (\EMIT OP AC ADDRESS INDEX)))

(\EMIT.CONSTANT
  (LAMBDA (OP AC N)
    (* The instruction OP with the word N for its operand: in the instruction itself, if it can be.)
    (LET ((IMMEDIATE (SELECTQ OP
                       (ADD 'ADDI) (MOVE 'MOVEI) (IDIV 'IDIVI) (IMUL 'IMULI) (AND 'ANDI) (IOR 'IORI)
                       (XOR 'XORI) (CAML 'CAIL) (CAME 'CAIE) (CAMLE 'CAILE) (CAMGE 'CAIGE) (CAMN 'CAIN)
                       (CAMG 'CAIG)
                       NIL))
          (LEFTONLY (SELECTQ OP (FADR 'FADRI) (FSBR 'FSBRI) (FMPR 'FMPRI) (FDVR 'FDVRI) (MOVE 'MOVSI) NIL))
          (NEGATED (SELECTQ OP (ADD 'SUBI) (MOVE 'MOVNI) NIL)))
      (COND ((AND IMMEDIATE (ZEROP (LRSH N 18))) (\EMIT IMMEDIATE AC N))
            ((AND NEGATED (ZEROP (LRSH (IMINUS N) 18))) (\EMIT NEGATED AC (IMINUS N)))
            ((AND LEFTONLY (ZEROP (LOGAND N HALFWORD.MASK))) (\EMIT LEFTONLY AC (LRSH N 18)))
            (T (\EMIT OP AC (LIST 'XWD (LRSH N 18) (LOGAND N HALFWORD.MASK))))))))

(\EMIT.ROUTINE
  (LAMBDA (TABLE AC)
    (* Call the kernel's routine for the value in AC, which changes nothing else.)
    (\HOLDS.FORGET AC)
    (\EMIT 'PUSHJ 'P (LIST 'PLUS TABLE AC) '@)))

(\EMIT.HELPER
  (LAMBDA (ADDRESS INDEX COUNT)
    (* Call a routine of the kernel that changes the first COUNT accumulators.)
    (FRPTQ COUNT (\HOLDS.FORGET COUNT) (SETQ COUNT (SUB1 COUNT)))
    (\EMIT 'PUSHJ 'P ADDRESS INDEX)))

(\EMIT.CALL
  (LAMBDA (ADDRESS INDEX)
    (* A call may change any accumulator and any special variable, but no local one.)
    (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR)
                                            (AND (LISTP (CAR PAIR)) (NOT (LISPVAR.SPECIAL (CAR PAIR))))))))
    (\EMIT 'PUSHJ 'P ADDRESS INDEX)))

(\EMIT.CHECK
  (LAMBDA NIL
    (\EMIT 'CAML 'P 'STKLIM)
    (\EMIT 'PUSHJ 'P 'ATTEND)))

(\EMIT.PUSH
  (LAMBDA (ADDRESS INDEX)
    (* Push a word.  The value is its slot.)
    (\EMIT 'PUSH 'P ADDRESS INDEX)
    (SETQ \SP (ADD1 \SP))))

(\EMIT.POP
  (LAMBDA (ADDRESS)
    (\HOLDS.FORGET ADDRESS)
    (\EMIT 'POP 'P ADDRESS)
    (SETQ \SP (SUB1 \SP))))

(\EMIT.SLOT
  (LAMBDA (OP AC SLOT)
    (\EMIT OP AC (IDIFFERENCE SLOT \SP) 'P)))

(\EMIT.DROP
  (LAMBDA (SP)
    (* Pop words until SP are left.)
    (OR (EQ SP \SP) (\EMIT 'ADJSP 'P (IDIFFERENCE SP \SP)))
    (SETQ \SP SP)))

(\EMIT.MOVE
  (LAMBDA (TO FROM)
    (COND ((NEQ TO FROM)
           (\EMIT.INTO 'MOVE TO FROM)
           (LET ((PAIR (ASSOC FROM \HOLDS)))
             (AND PAIR (ILEQ TO \LASTAC) (\HOLDS.NOTE TO (CDR PAIR))))))))

(\EMIT.SETASIDE
  (LAMBDA NIL
    (* Put \CODE, which the caller has rebound and which does not run on, after the end of the function.)
    (SETQ \STUBS (NCONC (DREVERSE \CODE) \STUBS))))

(\EMIT.LASTP
  (LAMBDA (OP)
    (* The last statement, if that is the instruction OP.)
    (AND (LISTP (CAR \CODE)) (EQ (LAP.OP (CAR \CODE)) OP) (CAR \CODE))))

(\HOLDS.NOTE
  (LAMBDA (KEY WHAT)
    (\HOLDS.FORGET KEY)
    (SETQ \HOLDS (CONS (CONS KEY WHAT) \HOLDS))))

(\HOLDS.FORGET
  (LAMBDA (KEY)
    (AND (ASSOC KEY \HOLDS)
         (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR) (NEQ (CAR PAIR) KEY))))))))

(\HOLDS.CHANGED
  (LAMBDA (VAR)
    (* Forget all about VAR, which has a new value.)
    (LET ((KEY (OR (LISPVAR.CARKEY VAR) VAR)))
      (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR)
                                              (AND (NEQ (CAR PAIR) VAR) (NEQ (CDR PAIR) VAR)
                                                   (NEQ (CDR PAIR) KEY)))))))))

(\HOLDS.CARKEY
  (LAMBDA (TREE)
    (* The key for the HALF node TREE, if that is the CAR of a variable.  It is a new list of NIL.)
    (LET ((VAR (AND (MEMB (NODE.DATUM TREE) '(HRRZ \CAR)) (\GEN.POINTERVAR (NODE.FIRST TREE)))))
      (AND VAR (NULL (LISPVAR.CARKEY VAR)) (\STORE (LISPVAR.CARKEY VAR) (LIST NIL)))
      (LISPVAR.CARKEY VAR))))

(\HOLDS.STORED
  (LAMBDA NIL
    (* Forget every CAR, since a cell has been changed.)
    (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR) (OR (NLISTP (CDR PAIR)) (CADR PAIR))))))))

(\HOLDS.P
  (LAMBDA (KEY WHAT)
    (LET ((PAIR (ASSOC KEY \HOLDS)))
      (AND PAIR (EQ (CDR PAIR) WHAT)))))

(\HOLDS.FIND
  (LAMBDA (VAR)
    (* An accumulator that holds VAR, or NIL.)
    (CAAR (SOME \HOLDS (FUNCTION (LAMBDA (PAIR) (EQ (CDR PAIR) VAR)))))))

(\LABEL
  (LAMBDA NIL
    (* A new label, for a place where the stack is as it is now.)
    (LIST (SETQ \LABELCOUNT (ADD1 \LABELCOUNT)) T \SP \FRAMELIST)))

(\LABEL.USEDP
  (LAMBDA (LABEL)
    (NEQ (CODELABEL.HOLDS LABEL) T)))

(\LABEL.REACH
  (LAMBDA (LABEL)
    (* Control goes from here to LABEL.  Only what holds on every way there holds there.)
    (LET ((HOLDS (CODELABEL.HOLDS LABEL)))
      (OR \UNREACHABLE
          (\STORE (CODELABEL.HOLDS LABEL)
                  (COND ((OR (EQ HOLDS T) (EQ HOLDS \HOLDS)) \HOLDS)
                        (T (SUBSET HOLDS (FUNCTION (LAMBDA (PAIR) (\HOLDS.P (CAR PAIR) (CDR PAIR))))))))))))

(\LABEL.ADDRESS
  (LAMBDA (LABEL)
    (* The address of LABEL in a jump from here.)
    (\LABEL.REACH LABEL)
    (LIST 'TAG (CODELABEL.NUMBER LABEL))))

(\LABEL.OPEN
  (LAMBDA (LABEL)
    (* Let LABEL be reached in ways that this pass does not follow.  The value is its address.)
    (\STORE (CODELABEL.HOLDS LABEL) NIL)
    (LIST 'TAG (CODELABEL.NUMBER LABEL))))

(\LABEL.PLACE
  (LAMBDA (LABEL)
    (COND ((NEQ (CODELABEL.HOLDS LABEL) T)
           (\LABEL.REACH LABEL)
           (SETQ \HOLDS (CODELABEL.HOLDS LABEL))
           (SETQ \UNREACHABLE NIL)
           (SETQ \CODE (CONS (CODELABEL.NUMBER LABEL) (\LABEL.TRIM \CODE (CODELABEL.NUMBER LABEL))))))))

(\LABEL.TRIM
  (LAMBDA (CODE NUMBER)
    (* CODE without a last jump to the label that comes next.  A jump after a skip has 0 for its
       accumulator, not NIL, and stays.)
    (LET ((LAST (CAR CODE)))
      (COND ((SMALLP LAST) (RPLACD CODE (\LABEL.TRIM (CDR CODE) NUMBER)))
            ((AND (EQ (LAP.OP LAST) 'JRST) (NULL (LAP.AC LAST)) (EQ (CADR (LAP.ADDRESS LAST)) NUMBER))
             (CDR CODE))
            (T CODE)))))

(\LABEL.NEARP
  (LAMBDA (LABEL)
    (* True if one jump, with no unwinding, gets to LABEL.)
    (AND LABEL (NEQ LABEL \EXIT) (EQ (CODELABEL.SP LABEL) \SP) (EQ (CODELABEL.FRAMES LABEL) \FRAMELIST))))

(\EMIT.GOTO
  (LAMBDA (LABEL)
    (* Unwind and jump to LABEL, keeping A.  NIL is the next instruction.)
    (COND ((OR (NULL LABEL) \UNREACHABLE))
          (T (OR (\LABEL.NEARP LABEL)
                 (LET ((\SP \SP) (\FRAMELIST \FRAMELIST))
                   (\FRAME.UNWIND (CODELABEL.FRAMES LABEL))
                   (\EMIT.DROP (CODELABEL.SP LABEL))))
             (COND ((EQ LABEL \EXIT) (\EMIT 'POPJ 'P))
                   (T (\EMIT 'JRST NIL (\LABEL.ADDRESS LABEL))))
             (SETQ \UNREACHABLE T)))))

(\EMIT.SKIPJUMP
  (LAMBDA (LABEL)
    (* The jump that follows a skip.)
    (\EMIT 'JRST 0 (\LABEL.ADDRESS LABEL))))

(\EMIT.UNLESSSMALL
  (LAMBDA (ACS LABEL)
    (* Jump to LABEL unless all the accumulators ACS hold small integers.  Two share one jump.)
    (COND (ACS (AND (CDR ACS) (\EMIT 'CAIL (CADR ACS) 'SMALL))
               (\EMIT 'CAIGE (CAR ACS) 'SMALL)
               (\EMIT.SKIPJUMP LABEL)
               (\EMIT.UNLESSSMALL (CDDR ACS) LABEL)))))

(\FRAME.BIND
  (LAMBDA (VAR AC)
    (* Bind the special variable VAR to what is in AC.)
    (LET ((CELL (LIST 'VALUE (LISPVAR.NAME VAR))))
      (\EMIT.PUSH CELL)
      (\EMIT 'HRRM AC CELL))))

(\FRAME.OPEN
  (LAMBDA (HEADER VARS)
    (* Finish a frame.  VARS, last first, have just been bound.)
    (\EMIT.PUSH HEADER)
    (\EMIT.PUSH 'F)
    (\EMIT 'MOVE 'F 'P)
    (SETQ \FRAMELIST (CONS (CONS \SP VARS) \FRAMELIST))))

(\FRAME.HEADER
  (LAMBDA (NAME FLAGS VARS)
    `(XWD (QUOTE ,NAME) (PLUS ,FLAGS ,(LENGTH VARS)))))

(\FRAME.UNWIND
  (LAMBDA (FRAMES)
    (* Leave the frames and quiet scopes that are newer than FRAMES.  The scopes are the newest.)
    (PROG (QUIET)
      SCOPE (COND ((AND (NEQ \FRAMELIST FRAMES) (NULL (OPENFRAME.TOP (CAR \FRAMELIST))))
                   (SETQ \FRAMELIST (CDR \FRAMELIST))
                   (SETQ QUIET T)
                   (GO SCOPE)))
            (AND QUIET (\QUIET.MARK))
      FRAME (COND ((NEQ \FRAMELIST FRAMES) (\FRAME.CLOSE) (GO FRAME))))))

(\FRAME.CLOSE
  (LAMBDA NIL
    (* Undo the newest frame, down to its return address.)
    (LET ((FRAME (CAR \FRAMELIST)))
      (\EMIT.DROP (OPENFRAME.TOP FRAME))
      (\EMIT 'CAMN 'F 'KEPTF)
      (\EMIT 'PUSHJ 'P 'LEAVE)
      (\EMIT.POP 'F)
      (\EMIT.DROP (SUB1 \SP))
      (MAPC (OPENFRAME.VARS FRAME) (FUNCTION (LAMBDA (VAR) (\EMIT.POP (LIST 'VALUE (LISPVAR.NAME VAR)))))))
    (SETQ \HOLDS NIL)
    (SETQ \FRAMELIST (CDR \FRAMELIST)))))
STOP
