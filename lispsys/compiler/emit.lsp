(* The ground under the second pass: instructions, labels, the stack and its frames.

   \CODE is the LAP so far, last first, and \STUBS what goes after the end of the function.
   \SP counts the words pushed since entry.  \FRAMELIST has (top variable ...) for each open frame.
   \HOLDS has (accumulator . variable) for each value known to be in an accumulator; the variable NIL
   stands for the constant.  It has (variable . LIST) for one known to be a list.
   A label is (TAG number holds sp frames), where holds is T until
   something jumps to it.)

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

(\EMIT.ROUTINE
  (LAMBDA (TABLE AC)
    (* Call the kernel's routine for the value in AC, which changes nothing else.)
    (\HOLDS.FORGET AC)
    (\EMIT 'PUSHJ 'P (LIST 'PLUS TABLE AC) '@)))

(\EMIT.CALL
  (LAMBDA (ADDRESS INDEX)
    (* A call may change any accumulator and any special variable, but no local one.)
    (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR) (AND (LISTP (CAR PAIR)) (NOT (CADAR PAIR)))))))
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
           (AND (ASSOC FROM \HOLDS) (\HOLDS.NOTE TO (CDR (ASSOC FROM \HOLDS))))))))

(\HOLDS.NOTE
  (LAMBDA (AC VAR)
    (\HOLDS.FORGET AC)
    (SETQ \HOLDS (CONS (CONS AC VAR) \HOLDS))))

(\HOLDS.FORGET
  (LAMBDA (AC)
    (AND (ASSOC AC \HOLDS)
         (SETQ \HOLDS (SUBSET \HOLDS (FUNCTION (LAMBDA (PAIR) (NEQ (CAR PAIR) AC))))))))

(\HOLDS.P
  (LAMBDA (AC VAR)
    (LET ((PAIR (ASSOC AC \HOLDS)))
      (AND PAIR (EQ (CDR PAIR) VAR)))))

(\HOLDS.FIND
  (LAMBDA (VAR)
    (* An accumulator that holds VAR, or NIL.)
    (CAAR (SOME \HOLDS (FUNCTION (LAMBDA (PAIR) (EQ (CDR PAIR) VAR)))))))

(\LABEL
  (LAMBDA NIL
    (* A new label, for a place where the stack is as it is now.)
    (LIST 'TAG (SETQ \LABELCOUNT (ADD1 \LABELCOUNT)) T \SP \FRAMELIST)))

(\LABEL.ADDRESS
  (LAMBDA (LABEL)
    (* The address of LABEL in a jump from here.  Only what holds on every way there holds there.)
    (COND (\UNREACHABLE)
          ((EQ (CADDR LABEL) T) (RPLACA (CDDR LABEL) \HOLDS))
          (T (RPLACA (CDDR LABEL)
                     (SUBSET (CADDR LABEL) (FUNCTION (LAMBDA (PAIR) (\HOLDS.P (CAR PAIR) (CDR PAIR))))))))
    (LIST 'TAG (CADR LABEL))))

(\LABEL.OPEN
  (LAMBDA (LABEL)
    (* Let LABEL be reached in ways that this pass does not follow.)
    (RPLACA (CDDR LABEL) NIL)
    (LIST 'TAG (CADR LABEL))))

(\LABEL.PLACE
  (LAMBDA (LABEL)
    (COND ((NEQ (CADDR LABEL) T)
           (\LABEL.ADDRESS LABEL)
           (SETQ \HOLDS (CADDR LABEL))
           (SETQ \UNREACHABLE NIL)
           (SETQ \CODE (CONS (CADR LABEL) (\LABEL.TRIM \CODE (CADR LABEL))))))))

(\LABEL.TRIM
  (LAMBDA (CODE NUMBER)
    (* CODE without a last jump to the label that comes next.  A jump after a skip has 0 for its
       accumulator, not NIL, and stays.)
    (COND ((SMALLP (CAR CODE)) (RPLACD CODE (\LABEL.TRIM (CDR CODE) NUMBER)))
          ((AND (EQ (CAAR CODE) 'JRST) (NULL (CADAR CODE)) (EQ (CADR (CADDAR CODE)) NUMBER)) (CDR CODE))
          (T CODE))))

(\LABEL.NEARP
  (LAMBDA (LABEL)
    (* True if one jump, with no unwinding, gets to LABEL.)
    (AND LABEL (NEQ LABEL \EXIT) (EQ (CADDDR LABEL) \SP) (EQ (CAR (CDDDDR LABEL)) \FRAMELIST))))

(\EMIT.GOTO
  (LAMBDA (LABEL)
    (* Unwind and jump to LABEL, keeping A and N.  NIL is the next instruction.)
    (COND (LABEL (LET ((\SP \SP) (\FRAMELIST \FRAMELIST))
                   (PROG NIL
                     NEXT (COND ((NEQ \FRAMELIST (CAR (CDDDDR LABEL))) (\FRAME.CLOSE) (GO NEXT))))
                   (\EMIT.DROP (CADDDR LABEL)))
                 (COND ((EQ LABEL \EXIT) (\EMIT 'POPJ 'P))
                       (T (\EMIT 'JRST NIL (\LABEL.ADDRESS LABEL))))
                 (SETQ \UNREACHABLE T)))))

(\EMIT.SKIPJUMP
  (LAMBDA (LABEL)
    (* The jump that follows a skip.)
    (\EMIT 'JRST 0 (\LABEL.ADDRESS LABEL))))

(\FRAME.BIND
  (LAMBDA (VAR AC)
    (* Bind the special variable VAR to what is in AC.)
    (\EMIT.PUSH (LIST 'VALUE (CAR VAR)))
    (\EMIT 'HRRM AC (LIST 'VALUE (CAR VAR)))))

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

(\FRAME.CLOSE
  (LAMBDA NIL
    (* Undo the newest frame, down to its return address.)
    (\EMIT.DROP (CAAR \FRAMELIST))
    (\EMIT 'CAMN 'F 'KEPTF)
    (\EMIT 'PUSHJ 'P 'LEAVE)
    (\EMIT.POP 'F)
    (\EMIT.DROP (SUB1 \SP))
    (MAPC (CDAR \FRAMELIST) (FUNCTION (LAMBDA (VAR) (\EMIT.POP (LIST 'VALUE (CAR VAR))))))
    (SETQ \HOLDS NIL)
    (SETQ \FRAMELIST (CDR \FRAMELIST)))))
STOP
