(* Undoing. A function whose name begins with / notes on the current event how to reverse what it did. The
   event's property SIDE is (count . notes), newest first, and has NIL in front once the event is undone.
   What is typed in has these functions put in the place of the plain ones.)

(GLOBALVARS #UNDOSAVES LISPXFNS \NOVALUE UNDOSAVES UNDOSTATS \BATCH /FNS DWIMWAIT)
(SPECVARS LISPXHISTORY LISPXHIST DFNFLG \THISBREAK \CLFAULT)

(SETQ #UNDOSAVES -2000)
(SETQ \THISBREAK NIL)

(\FIELDS CORRECTION (FAULT WORD . NOTES))

(* What RESETUNDO gives: the property SIDE, its notes at the beginning, and a list of those at the end.)
(\FIELDS UNDOMARK (SIDE BEGINNING . END))

(DEFINEQ

(UNDOSAVE
  (LAMBDA (UNDOFORM HISTENTRY)
    (* Notes on the event HISTENTRY, or the current one, that applying the CAR of UNDOFORM to its CDR undoes a
       change. (cell car . cdr) restores a cell. After #UNDOSAVES notes it asks whether to go on, or stops if
       that is negative; UNDO then says that the event cannot be undone.)
    (LET* ((EVENT (OR HISTENTRY LISPXHIST)) (SIDE (AND EVENT (\EVENTPROP EVENT 'SIDE))))
      (AND EVENT \CLFAULT (\NOTECORRECTION EVENT UNDOFORM))
      (COND ((OR (NULL EVENT) (EQ SIDE 'NOSAVE)) NIL)
            ((\SHORTOFROOMP) (\SETEVENTPROP EVENT 'SIDE 'NOSAVE))
            ((AND SIDE (NOT (FIXP (CAR SIDE)))) NIL)
            ((AND SIDE #UNDOSAVES (IGEQ (CAR SIDE) (ABS #UNDOSAVES)) (NOT (\GOONSAVINGP SIDE)))
             (\SETEVENTPROP EVENT 'SIDE 'NOSAVE))
            (T (OR SIDE (\SETEVENTPROP EVENT 'SIDE (SETQ SIDE (LIST 0))))
               (add UNDOSAVES 1)
               (RPLNODE SIDE (COND ((MINUSP (CAR SIDE)) -1) (T (ADD1 (CAR SIDE))))
                        (CONS UNDOFORM (CDR SIDE)))))
      NIL)))

(\GOONSAVINGP
  (LAMBDA (SIDE)
    (AND (IGREATERP #UNDOSAVES 0) (NOT \BATCH)
         (LET ((LISPXHIST NIL))
           (EQ 'Y (ASKUSER DWIMWAIT 'N (CONCAT #UNDOSAVES " undosaves, continue saving ? "))))
         (RPLACA SIDE -1))))

(\NOTECORRECTION
  (LAMBDA (EVENT NOTE)
    (* While DWIM mends the fault \CLFAULT, its changes are also kept apart, as (fault word . notes).)
    (LET ((ALL (\EVENTPROP EVENT '*DWIM*)))
      (COND ((AND ALL (EQ (CAAR ALL) \CLFAULT))
             (\STORE (CORRECTION.NOTES (CAR ALL)) (CONS NOTE (CORRECTION.NOTES (CAR ALL)))))
            ((NOT (NTH ALL 20))
             (\SETEVENTPROP EVENT '*DWIM* (CONS (LIST \CLFAULT (CAR (MKLIST \CLFAULT)) NOTE) ALL)))))))

(\UNDOCORRECTION
  (LAMBDA (WORD EVENTS)
    (* Undoes the newest correction of WORD, or to it, and nothing else that its event did.)
    (LET ((CORRECTION (CAR (SOME (MAPCONC EVENTS (FUNCTION \CORRECTIONSOF))
                                 (FUNCTION (LAMBDA (X)
                                             (AND (CDDR X) (OR (EQ WORD (CADR X))
                                                               (EQ WORD (CAR (LISTP (CAR X))))))))))))
      (\UNDONOTES (CDDR (OR CORRECTION (\QUERY WORD))))
      (/RPLACD (CDR CORRECTION) NIL)
      (PRIN2 WORD T T)
      (PRIN1 " undone." T)
      (TERPRI T)
      WORD)))

(\CORRECTIONSOF
  (LAMBDA (EVENT)
    (APPEND (\EVENTPROP EVENT '*DWIM*) (MAPCONC (\EVENTPROP EVENT '*GROUP*) (FUNCTION \CORRECTIONSOF)))))

(\SHORTOFROOMP
  (LAMBDA NIL
    (* True after STORAGE FULL, until room is found: old values must then be let go.)
    (NEQ 0 (OPENR (GETPROP 'STARVED 'COREVAL)))))

(\UNDONOTES
  (LAMBDA (NOTES END)
    (PROG NIL
      LP  (AND (OR (NULL NOTES) (EQ NOTES END)) (RETURN NIL))
          (COND ((AND (LISTP (CAAR NOTES)) (NOT (FNTYP (CAAR NOTES)))) (/RPLNODE2 (CAAR NOTES) (CDAR NOTES)))
                (T (APPLY (CAAR NOTES) (CDAR NOTES))))
          (add UNDOSTATS 1)
          (SETQ NOTES (CDR NOTES))
          (GO LP))))

(\TOOMANYCHANGESP
  (LAMBDA (EVENT)
    (OR (EQ (\EVENTPROP EVENT 'SIDE) 'NOSAVE)
        (SOME (\EVENTPROP EVENT '*GROUP*) (FUNCTION \TOOMANYCHANGESP)))))

(\UNDOEVENT
  (LAMBDA (EVENT)
    (* T if it had anything to undo, ALREADY if that was undone before, else NIL.)
    (PROG ((SIDE (LISTP (\EVENTPROP EVENT 'SIDE))) RESULT)
          (MAPC (REVERSE (\EVENTPROP EVENT '*GROUP*))
                (FUNCTION (LAMBDA (PART) (SETQ RESULT (OR (\UNDOEVENT PART) RESULT)))))
          (COND ((NULL SIDE) (RETURN RESULT))
                ((NULL (CAR SIDE)) (RETURN (OR RESULT 'ALREADY))))
          (\UNDONOTES (CDR SIDE))
          (/ATTACH NIL SIDE)
          (RETURN T))))

(UNDOLISPX1
  (LAMBDA (EVENT FLG)
    (* Undoes one event and says so. With FLG, an UNDO or an event that is undone is passed over.)
    (LET ((NAME (CAR (OR (\EVENTPROP EVENT '*HISTORY*) (\ASFORM (CAR EVENT))))))
      (SELECTQ (AND (NEQ EVENT LISPXHIST) (NOT (AND FLG (EQ NAME 'UNDO)))
                    (COND ((\TOOMANYCHANGESP EVENT) 'NOSAVE) (T (\UNDOEVENT EVENT))))
        (NIL NIL)
        (NOSAVE (PRINTOUT T "nothing saved: " .P2 NAME " made more changes than #UNDOSAVES allows." T)
                \NOVALUE)
        (T (PRIN2 NAME T T) (PRIN1 " undone." T) (TERPRI T) NAME)
        (COND ((NOT FLG) (PRIN1 "already undone." T) (TERPRI T) NAME))))))

(UNDOLISPX
  (LAMBDA (LINE)
    (* Undoes the events specified, or the last one that can be. Words after a colon name corrections by
       DWIM.)
    (PROG ((PARTS (\SPLITAT '(:) LINE)) DONE)
          (COND ((CDDR PARTS)
                 (MAPC (CDDR PARTS)
                       (FUNCTION (LAMBDA (WORD)
                                   (SETQ DONE
                                         (\UNDOCORRECTION WORD (COND ((CAR PARTS) (\FINDEVENTS LISPXHISTORY
                                                                                               (CAR PARTS) T))
                                                                     (T (CAR LISPXHISTORY)))))))))
                (LINE (MAPC (\FINDEVENTS LISPXHISTORY LINE T)
                            (FUNCTION (LAMBDA (EVENT) (SETQ DONE (OR (UNDOLISPX1 EVENT) DONE))))))
                (T (SOME (CAR LISPXHISTORY) (FUNCTION (LAMBDA (EVENT) (SETQ DONE (UNDOLISPX1 EVENT T)))))))
          (COND ((NOT DONE) (PRIN1 "nothing saved." T) (TERPRI T)))
          (RETURN (OR DONE \NOVALUE)))))

(\FORGET
  (LAMBDA (EVENTS)
    (MAPC EVENTS (FUNCTION (LAMBDA (EVENT)
                             (\FORGET (\EVENTPROP EVENT '*GROUP*))
                             (AND (\EVENTPROP EVENT 'SIDE) (\SETEVENTPROP EVENT 'SIDE NIL)))))))

(UNDONLSETQ
  (NLAMBDA (UNDOFORM)
    (* NLSETQ, which after an error also undoes the undoable changes that the form made.)
    (LET* ((SIDE (LIST -1))
           (RESULT (LET ((LISPXHIST (LIST NIL NIL NIL 'SIDE SIDE))) (ERRORSET UNDOFORM))))
      (COND (RESULT (MAPC (REVERSE (CDR SIDE)) (FUNCTION (LAMBDA (NOTE) (UNDOSAVE NOTE)))))
            (T (LET ((LISPXHIST NIL)) (\UNDONOTES (CDR SIDE)))))
      RESULT)))

(RESETUNDO
  (LAMBDA (X STOPFLG)
    (* With no argument, a mark. Given the mark, it undoes the changes since, or with STOPFLG fixes their
       end.)
    (OR LISPXHIST (SETQ LISPXHIST (LIST NIL NIL NIL)))
    (OR (LISTP (\EVENTPROP LISPXHIST 'SIDE)) (\SETEVENTPROP LISPXHIST 'SIDE (LIST -1)))
    (COND ((NULL X) (LET ((SIDE (RPLACA (\EVENTPROP LISPXHIST 'SIDE) -1))) (LIST SIDE (CDR SIDE))))
          (STOPFLG (\STORE (UNDOMARK.END X) (LIST (CDR (UNDOMARK.SIDE X)))) X)
          (T (\UNDONOTES (COND ((UNDOMARK.END X) (CAR (UNDOMARK.END X))) (T (CDR (UNDOMARK.SIDE X))))
                         (UNDOMARK.BEGINNING X))))))

(SAVESET
  (LAMBDA (NAME VALUE TOPFLG FLG)
    (* An undoable SET. Changing a top-level value prints a message, unless FLG is NOPRINT, and keeps the old
       one under the property VALUE, unless FLG is NOSAVE.)
    (PROG (OLD)
      (COND ((OR (NULL NAME) (EQ NAME T)) (RETURN (SETTOPVAL NAME VALUE)))
            ((NOT (LITATOM NAME)) (RETURN (SET NAME VALUE)))
            ((AND (NOT TOPFLG) (\REBOUNDP NAME)) (RETURN (\SETINBREAK NAME VALUE \THISBREAK))))
      (SETQ OLD (GETTOPVAL NAME))
      (COND ((EQ FLG 'NOSAVE))
            ((AND TOPFLG (EQ DFNFLG 'ALLPROP) (NEQ OLD 'NOBIND)) (RETURN (/PUTPROP NAME 'VALUE VALUE)))
            ((\SETALREADY NAME) (RETURN (SETTOPVAL NAME VALUE)))
            ((\SAMEVALUEP OLD VALUE))
            (T (AND (NEQ DFNFLG T) (ADDSPELL NAME 3))
               (AND (NEQ DFNFLG T) (\NOTEVARIABLE NAME OLD VALUE))
               (COND ((OR (EQ OLD 'NOBIND) (EQ DFNFLG T)))
                     (T (OR FLG (LISPXPRINT (LIST NAME 'reset) T T))
                        (COND ((\SHORTOFROOMP) (REMPROP NAME 'VALUE)) (T (/PUTPROP NAME 'VALUE OLD)))))))
      (RETURN (/SETTOPVAL NAME VALUE)))))

(\SETINBREAK
  (LAMBDA (NAME VALUE BREAK)
    (* Sets a bound variable. That can be undone only in the same break, where the same binding is seen.)
    (COND ((EQ BREAK \THISBREAK)
           (AND BREAK (UNDOSAVE (LIST '\SETINBREAK NAME (EVALV NAME) BREAK)))
           (SET NAME VALUE)))))

(\SETALREADY
  (LAMBDA (NAME)
    (* True if this event has noted the variable's old value already: a loop notes it only once.)
    (AND LISPXHIST
         (OR (EQ (\EVENTPROP LISPXHIST 'SIDE) 'NOSAVE)
             (MEMB NAME (\EVENTPROP LISPXHIST '*SET*))
             (PROGN (\SETEVENTPROP LISPXHIST '*SET* (CONS NAME (\EVENTPROP LISPXHIST '*SET*))) NIL)))))

(\SAVEPUT
  (LAMBDA (ATM PROP VAL)
    (* A PUTPROP that was typed in or loaded, of which the file package is told.)
    (COND ((EQ DFNFLG T) (PUTPROP ATM PROP VAL))
          (T (SAVEPUT (\NOTEPROP ATM PROP) PROP VAL)))))

(SAVESETQ
  (NLAMBDA SETQX
    (* SETQ by SAVESET.)
    (SAVESET (CAR SETQX) (APPLY 'PROG1 (CDR SETQX)))))

(SAVESETQQ
  (NLAMBDA (SETQX SETQY)
    (* SETQQ by SAVESET.)
    (SAVESET SETQX SETQY)))

(UNSET
  (LAMBDA (NAME)
    (* Exchanges the top-level value with the one that SAVESET kept.)
    (OR (GETLIS NAME '(VALUE)) (ERROR "no value saved:" NAME))
    (SAVESET NAME (GETPROP NAME 'VALUE) T 'NOPRINT)
    NAME))

(NEW/FN
  (LAMBDA (FN)
    (* Has type-in use /FN in the place of FN.)
    (AND (EQ (NTHCHAR FN 1) '/) (SETQ FN (SUBATOM FN 2)))
    (SETQ LISPXFNS (CONS (CONS FN (PACK* "/" FN)) LISPXFNS))
    (pushnew /FNS (CDAR LISPXFNS))
    (CDAR LISPXFNS)))

(\SLASHED
  (LAMBDA (FN)
    (* The system's undoable version does not stand for a function that the user has redefined or broken.)
    (LET ((SLASHED (CDR (ASSOC FN LISPXFNS))))
      (COND ((AND SLASHED (OR (NOT (EXPRP FN)) (\USERFRAMEP SLASHED))) SLASHED) (T FN)))))

(\UNDOABLY
  (LAMBDA (FN X Y Z)
    (* Calls the system's own undoable version of FN, whatever the user has redefined.)
    (APPLY* (\LINKED (OR (CDR (ASSOC FN LISPXFNS)) FN)) X Y Z)))

(LISPX/
  (LAMBDA (X FN VARS)
    (* The form X, or with FN its arguments, made undoable. Nothing is copied that need not be. The variables
       VARS are bound, so setting them need not be undone.)
    (COND (FN (CDR (LISPX/ (CONS FN X) NIL VARS)))
          ((NLISTP X) X)
          (T (SELECTQ (SETQ FN (CAR X))
               (PUTDQ (CONS '/PUTDQ (CDR X)))
               (SELECTQ (\SLASHSELECTQ X VARS))
               ((SETQ SETQQ)
                (COND ((OR (MEMB (CADR X) VARS) (NOT (LITATOM (CADR X))) (NULL (CADR X)) (NLISTP (CDR X)))
                       (COND ((EQ FN 'SETQ) (\SLASHTAIL X 2 VARS)) (T X)))
                      ((EQ FN 'SETQQ) (LIST 'SAVESET (KWOTE (CADR X)) (KWOTE (ASSIGNMENT.VALUE X))))
                      (T (LIST 'SAVESET (KWOTE (CADR X)) (CONS 'PROG1 (\SLASHTAIL (CDDR X) 0 VARS))))))
               ((LAMBDA NLAMBDA PROG PROG* LET LET* RESETVARS) (\SLASHBINDER X VARS))
               (COND (\SLASHEACH X (FUNCTION (LAMBDA (CLAUSE) (\SLASHTAIL CLAUSE 0 VARS)))))
               (FUNCTION (COND ((LISTP (CADR X)) (\SLASHTAIL X 1 VARS))
                               ((EQ (\SLASHED (CADR X)) (CADR X)) X)
                               (T (CONS FN (CONS (\SLASHED (CADR X)) (CDDR X))))))
               ((PROGN PROG1 AND OR RPTQ FRPTQ NLSETQ ERSETQ UNDONLSETQ RESETLST) (\SLASHTAIL X 1 VARS))
               ((RESETVAR RESETFORM) (\SLASHTAIL X 2 VARS))
               ((PUTPROP PUT) (CONS '\SAVEPUT (\SLASHTAIL (CDR X) 0 VARS)))
               (SET (CONS 'SAVESET (\SLASHTAIL (CDR X) 0 VARS)))
               (COND ((LISTP FN) (\SLASHTAIL X 0 VARS))
                     ((NOT (OR (MEMB (ARGTYPE FN) '(0 2)) (AND (GETD FN) (EQMEMB 'EVAL (GETPROP FN 'INFO)))))
                      X)
                     ((NEQ (\SLASHED FN) FN) (CONS (\SLASHED FN) (\SLASHTAIL (CDR X) 0 VARS)))
                     (T (\SLASHTAIL X 1 VARS))))))))

(\SLASHBINDER
  (LAMBDA (X VARS)
    (* X binds variables, and may give them first values.)
    (LET ((BINDINGS (\SLASHEACH (EXPR.PARAMETERS X)
                                (FUNCTION (LAMBDA (BINDING) (\SLASHTAIL BINDING 1 VARS)))))
          (NEW (\SLASHTAIL X 2 (NCONC (\BOUNDNAMES (EXPR.PARAMETERS X)) VARS))))
      (COND ((EQ BINDINGS (EXPR.PARAMETERS X)) NEW)
            (T (CONS (CAR X) (CONS BINDINGS (EXPR.BODY NEW))))))))

(\SLASHSELECTQ
  (LAMBDA (X VARS)
    (LET ((LAST (CAR (LAST X))) (N 0))
      (\SLASHEACH X (FUNCTION (LAMBDA (PART)
                                (COND ((OR (ILESSP (SETQ N (ADD1 N)) 3) (EQ PART LAST))
                                       (LISPX/ PART NIL VARS))
                                      (T (\SLASHTAIL PART 1 VARS)))))))))

(\SLASHTAIL
  (LAMBDA (X SKIP VARS)
    (\SLASHEACH X (FUNCTION (LAMBDA (FORM)
                              (COND ((MINUSP (SETQ SKIP (SUB1 SKIP))) (LISPX/ FORM NIL VARS)) (T FORM)))))))

(\SLASHEACH
  (LAMBDA (X FN)
    (* X itself if FN leaves every element as it is.)
    (PROG ((REST X) NEW CHANGED)
      LP  (COND ((NLISTP REST) (RETURN (COND (CHANGED (NCONC (DREVERSE NEW) REST)) (T X)))))
          (SETQ NEW (CONS (APPLY* FN (CAR REST)) NEW))
          (AND (NEQ (CAR NEW) (CAR REST)) (SETQ CHANGED T))
          (SETQ REST (CDR REST))
          (GO LP))))
)
