(* Locatives to the cells of a symbol, and BIND.

   No frame can grow once it is made. So a function that mentions BIND runs its body within \ZL.BINDSCOPE,
   BIND notes the old contents in \ZL.BINDS, and they are put back however the body ends.)

(GLOBALVARS \ZL.LOCATIVETYPE \ZL.OWNBIND)
(SPECVARS \ZL.BINDS)

(\SLOTS LOCATIVE (SYMBOL FUNCTIONP))
(SETQ \ZL.LOCATIVETYPE (\NEWTYPE 'LOCATIVE 1 1))

(* T outside any such function.)
(SETQ \ZL.BINDS T)
(PUTPROP '\ZL.BINDS '#SPECIAL T)

(DEFINEQ

(\ZL.NEWLOCATIVE
  (LAMBDA (SYMBOL FUNCTIONP)
    (LET ((LOCATIVE (\NEWCELL \ZL.LOCATIVETYPE)))
      (\STORE (LOCATIVE.SYMBOL LOCATIVE) SYMBOL)
      (\STORE (LOCATIVE.FUNCTIONP LOCATIVE) FUNCTIONP)
      LOCATIVE)))

(\ZL.LOCATIVE
  (LAMBDA (X)
    (COND ((\ZL.TYPEP X \ZL.LOCATIVETYPE) X) (T (\ZL.WRONG X "a locative")))))

(\ZL.CELLCONTENTS
  (LAMBDA (LOCATIVE)
    (COND ((LOCATIVE.FUNCTIONP (\ZL.LOCATIVE LOCATIVE)) (\ZL.DEFINITION (LOCATIVE.SYMBOL LOCATIVE)))
          (T (\VALUEOF (LOCATIVE.SYMBOL LOCATIVE))))))

(\ZL.SETCELL
  (LAMBDA (LOCATIVE X)
    (COND ((LOCATIVE.FUNCTIONP (\ZL.LOCATIVE LOCATIVE)) (\ZL.FSET (LOCATIVE.SYMBOL LOCATIVE) X))
          (T (SET (LOCATIVE.SYMBOL LOCATIVE) X)))))

(\ZL.CALLSBINDP
  (LAMBDA (FORMS)
    (SOME FORMS (FUNCTION (LAMBDA (FORM)
                            (AND (LISTP FORM) (NEQ (CAR FORM) 'QUOTE)
                                 (OR (EQ (CAR FORM) '#BIND) (\ZL.CALLSBINDP FORM))))))))

(\ZL.SCOPEDBODY
  (LAMBDA (BODY)
    (* The body of a function, made ready for BIND if it calls that. A program may have a BIND of its own.)
    (COND ((AND (EQ (GETD '#BIND) \ZL.OWNBIND) (NEQ (CAAR BODY) '\ZL.BINDSCOPE) (\ZL.CALLSBINDP BODY))
           (LIST (CONS '\ZL.BINDSCOPE BODY)))
          (T BODY))))

(\ZL.BINDSCOPE
  (NLAMBDA BODY
    (EVAL (\ZL.EXPAND.BINDSCOPE (CONS NIL BODY)))))

(\ZL.EXPAND.BINDSCOPE
  (LAMBDA (FORM)
    `((LAMBDA (\ZL.BINDS) (\FINISH (PROG1 (\FRAME '\PROTECT (\MVLIST (PROGN ,@(CDR FORM)))) (\ZL.UNBIND))))
      NIL)))

(\ZL.UNBIND
  (LAMBDA NIL
    (MAPC \ZL.BINDS (FUNCTION (LAMBDA (SAVED) (\ZL.SETCELL (CAR SAVED) (CDR SAVED)))))))

(\ZL.BOUNDINSCOPEP
  (LAMBDA (SYMBOL)
    (* True if a LET or the like within the newest \ZL.BINDSCOPE binds SYMBOL. Its end undoes a BIND too.)
    (MEMB SYMBOL (CDAR (SOME (\FRAMES 100)
                             (FUNCTION (LAMBDA (FRAME)
                                         (OR (MEMB '\ZL.BINDS (CDR FRAME)) (MEMB SYMBOL (CDR FRAME))))))))))
)

(PUTPROP '\ZL.BINDSCOPE '\MACRO '\ZL.EXPAND.BINDSCOPE)

(\ZL.FUNCTIONS

(#VALUE-CELL-LOCATION (SYMBOL)
  (* A locative to the value cell of a special variable.)
  (\ZL.NEWLOCATIVE (\ZL.VARIABLE SYMBOL) NIL))

(#FUNCTION-CELL-LOCATION (SYMBOL)
  (* One to the function cell of a symbol.)
  (\ZL.NEWLOCATIVE (\ZL.SYMBOL SYMBOL) T))

(#LOCATIVEP (X)
  (* T for a locative.)
  (\ZL.TYPEP X \ZL.LOCATIVETYPE))

(#CONTENTS (LOCATIVE)
  (* What is in the cell.)
  (COND ((LOCATIVE.FUNCTIONP (\ZL.LOCATIVE LOCATIVE)) (\ZL.FDEFINITION (LOCATIVE.SYMBOL LOCATIVE)))
        (T (EVAL (LOCATIVE.SYMBOL LOCATIVE)))))

(#BIND (LOCATIVE VALUE)
  (* Put VALUE in the cell, until the function that calls BIND ends.)
  (AND (EQ \ZL.BINDS T) (\ZL.FAIL "bind must be written in the body of a function."))
  (OR (AND (NOT (LOCATIVE.FUNCTIONP (\ZL.LOCATIVE LOCATIVE))) (\ZL.BOUNDINSCOPEP (LOCATIVE.SYMBOL LOCATIVE)))
      (SETQ \ZL.BINDS (CONS (CONS LOCATIVE (\ZL.CELLCONTENTS LOCATIVE)) \ZL.BINDS)))
  (\ZL.SETCELL LOCATIVE VALUE))
)

(\ZL.MACROS

(#LOCF (PLACE)
  (* A locative to a special variable, or to the cell that a call of SYMEVAL or FSYMEVAL reads.)
  (SELECTQ (CAR PLACE)
    (#SYMEVAL (CONS '#VALUE-CELL-LOCATION (CDR PLACE)))
    (#FSYMEVAL (CONS '#FUNCTION-CELL-LOCATION (CDR PLACE)))
    `(#VALUE-CELL-LOCATION ',(COND ((LITATOM PLACE) PLACE) (T (\ZL.WRONG PLACE "a cell of a symbol"))))))
)

(SETQ \ZL.OWNBIND (GETD '#BIND))
STOP
