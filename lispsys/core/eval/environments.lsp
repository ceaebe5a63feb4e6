(* Evaluating with the variables of another frame, returning from one or to one, and FUNARGs.)

(\FRAMEFNS ENVEVAL ENVAPPLY STKEVAL STKAPPLY RETEVAL RETAPPLY RETFROM RETTO COPYSTK \APPLYFUNARG \MAKEFUNARG)

(\FIELDS FUNARG (NIL FN POINTER))

(DEFINEQ

(\ENVAPPLY
  (LAMBDA (NAME FN ARGS ACCESS CONTROL)
    (* Applies FN in a new frame. Whether errors are printed goes with the ERRORSET, and so with CONTROL.)
    (\RESUME (\NEWFRAME NAME '(\ERRORFLAG) (LIST (\INENV (\ENVOF CONTROL) '\VALUEOF '\ERRORFLAG)) ACCESS
                        CONTROL)
             (CONS FN ARGS))))

(\ENVAPPLYFROM
  (LAMBDA (HERE FN ARGS APOS CPOS AFLG CFLG)
    (PROG ((ACCESS (\ACCESSTWIN APOS HERE)) (CONTROL (\TWIN CPOS HERE CFLG)))
          (AND AFLG (RELSTK APOS))
          (\ENVAPPLY (\TWINNAME HERE) FN ARGS ACCESS (COND ((EQ CONTROL HERE) (\CLINK HERE)) (T CONTROL))))))

(ENVEVAL
  (LAMBDA (FORM APOS CPOS AFLG CFLG)
    (* Evaluates FORM with the variables of the frame APOS, and returns to CPOS. The flags release those.)
    (\ENVAPPLYFROM (\CAPTURE) '\EVAL (LIST FORM) APOS CPOS AFLG CFLG)))

(ENVAPPLY
  (LAMBDA (FN ARGS APOS CPOS AFLG CFLG)
    (* Applies FN with the variables of the frame APOS, and returns to CPOS. The flags release those.)
    (\ENVAPPLYFROM (\CAPTURE) FN ARGS APOS CPOS AFLG CFLG)))

(STKEVAL
  (LAMBDA (POS FORM FLG)
    (* The value of FORM with the variables of that frame. FLG releases POS.)
    (\ENVAPPLYFROM (\CAPTURE) '\EVAL (LIST FORM) POS NIL FLG)))

(STKAPPLY
  (LAMBDA (POS FN ARGS FLG)
    (* Applies FN with the variables of that frame. FLG releases POS.)
    (\ENVAPPLYFROM (\CAPTURE) FN ARGS POS NIL FLG)))

(\CALLER
  (LAMBDA (POS CULPRIT)
    (* The twin that takes the value of the frame at POS.)
    (COND ((POS.CALLS POS) (\TWINUPTO (POS.TWIN POS) (\POSBOTTOM POS)))
          ((\CLINK (POS.TWIN POS)))
          (T (\GIVEUP ER.STACKARG CULPRIT)))))

(\RETAPPLY
  (LAMBDA (POS CULPRIT FN ARGS)
    (\ENVAPPLY 'RETEVAL FN ARGS (POS.TWIN POS) (\CALLER POS CULPRIT))))

(RETEVAL
  (LAMBDA (POS FORM FLG)
    (* Evaluates FORM with the variables of that frame, and returns from it. FLG releases POS.)
    (\RETAPPLY (\POSITION POS (\CAPTURE) FLG) POS '\EVAL (LIST FORM))))

(RETAPPLY
  (LAMBDA (POS FN ARGS FLG)
    (* Applies FN with the variables of that frame, and returns from it. FLG releases POS.)
    (\RETAPPLY (\POSITION POS (\CAPTURE) FLG) POS FN ARGS)))

(RETFROM
  (LAMBDA (POS VAL FLG)
    (* Returns VAL from the frame. FLG releases POS.)
    (AND POS (LITATOM POS) (NEQ POS '*PROG*LAM) (\RETFROM POS (LIST VAL)))
    (\RESUME (\CALLER (\POSITION POS (\CAPTURE) FLG) POS) VAL)))

(RETTO
  (LAMBDA (POS VAL FLG)
    (* Returns VAL to the frame, from the function that it was calling. FLG releases POS.)
    (COND (POS (\RESUME (\TWIN POS (\CAPTURE) FLG) VAL)) (T VAL))))

(\MAKEFUNARG
  (LAMBDA (FN ENV)
    (* What FUNCTION gives for a stack pointer, a list of variables, or an atom whose value is one of those.)
    (AND (LITATOM ENV) (SETQ ENV (EVAL ENV)))
    (COND ((NULL ENV) FN)
          ((STACKP ENV) (LIST 'FUNARG FN ENV))
          ((LISTP ENV) (LIST 'FUNARG FN (\FUNARGFRAME ENV (MAPCAR ENV (FUNCTION EVAL)) (\CLINK (\CAPTURE)))))
          (T (\GIVEUP ER.ARG ENV)))))

(\FUNARGFRAME
  (LAMBDA (VARIABLES VALUES ACCESS)
    (\NEWPOINTER (\NEWFRAME '*FUNARG VARIABLES VALUES ACCESS (\TOPTWIN ACCESS)))))

(\APPLYFUNARG
  (LAMBDA (FUNARG ARGS)
    (\ENVAPPLYFROM (\CAPTURE) (FUNARG.FN FUNARG) ARGS (FUNARG.POINTER FUNARG))))

(COPYSTK
  (LAMBDA (POS1 POS2)
    (* A pointer to a copy of the bindings of POS2 and of its access chain as far as POS1.)
    (\NEWPOINTER (\COPYTWINS (\ENVOF (\ACCESSTWIN POS1 (\CAPTURE))) (\ACCESSTWIN POS2 (\CAPTURE)) POS1))))

(\COPYTWINS
  (LAMBDA (LAST TWIN POS)
    (OR (AND TWIN (\ALINK TWIN)) (\GIVEUP ER.STACKARG POS))
    (\NEWFRAME (\TWINNAME TWIN) (\BINDINGS 'ELTD TWIN) (\BINDINGS 'ELT TWIN)
               (COND ((EQ (\ENVOF TWIN) LAST) (\ALINK TWIN)) (T (\COPYTWINS LAST (\ALINK TWIN) POS)))
               (\CLINK TWIN))))
)
STOP
