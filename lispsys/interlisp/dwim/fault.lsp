(* Where the interpreter comes with an unbound atom or an undefined function.
   The program is repaired in place, and the computation goes on with the repaired form.)

(GLOBALVARS DWIMFLG LAMBDASPLST CLISPCHARRAY \BATCH DWIMCALLS DWIMLOADFNSFLG FILELST)
(SPECVARS \CLMODE \CLFN \CLVARS \CLNOTICED \CLDECLS \CLFAULT \CLFAILED \CLSHALLOW \CLREWRITTEN \CLROOT
          \CLCATCHING \CLBELOW \DWIMRESULT FAULTX FAULTAPPLYFLG)

(SETQ \LASTAPPROVAL NIL)
(SETQ DWIMCALLS 0)
(SETQ DWIMLOADFNSFLG T)

(DEFINEQ

(\DWIMEVAL
  (LAMBDA (FORM)
    (* A list of the value of FORM, if it can be made sense of; else NIL.)
    (LET ((NEW (AND DWIMFLG (\INFAULTCONTEXT FORM (FUNCTION \REPAIR)))))
      (AND NEW (LIST (EVAL (CAR NEW)))))))

(\DWIMAPPLY
  (LAMBDA (FN ARGS)
    (* A list of the value of the function that FN was meant to be, applied to ARGS; else NIL.)
    (LET ((NEW (AND DWIMFLG (\INFAULTCONTEXT FN (FUNCTION \REPAIRAPPLY) ARGS))))
      (AND NEW (LIST (EVAL (CAR NEW)))))))

(\INFAULTCONTEXT
  (LAMBDA (\CLFAULT REPAIR ARGS)
    (* Finds the function, its variables and the whole expression that the fault is in, and calls REPAIR with
       the blips.)
    (add DWIMCALLS 1)
    (LET* ((BLIPS (\BLIPS 30))
           (HERE (AND BLIPS (EQ (WORKPLACE.FORM (CAR BLIPS)) \CLFAULT)))
           (CELL (if (LISTP \CLFAULT) then \CLFAULT elseif HERE then (WORKPLACE.TAIL (CAR BLIPS))))
           (\CLMODE 'RUN)
           (\CLSHALLOW T)
           TYPED NEW \CLFN \CLVARS \CLDECLS \CLROOT \CLNOTICED \CLFAILED \CLREWRITTEN \CLCATCHING \CLBELOW
           \DWIMRESULT FAULTX FAULTAPPLYFLG)
      (for FRAME in (\FRAMES 20) until (OR \CLFN (SETQ TYPED (FMEMB (CAR FRAME) '(LISPX \BREAKLOOP))))
         do (SETQ \CLVARS
                  (APPEND \CLVARS (for VAR in (CDR FRAME) unless (EQ (NTHCHAR VAR 1) '\) collect VAR)))
            (if (AND (LITATOM (CAR FRAME)) (LISTP (GETD (CAR FRAME))) (EXPRP (CAR FRAME)))
                then (SETQ \CLFN (CAR FRAME))
                     (SETQ \CLROOT (GETD \CLFN))
                     (SETQ \CLDECLS (\DECLARATIONSOF \CLROOT))))
      (if (AND \CLFN (NOT (AND CELL (\WITHINP CELL \CLROOT))))
          then (SETQ \CLBELOW T)
               (SETQ \CLROOT (SETQ \CLDECLS NIL)))
      (if (NULL \CLROOT)
          then (SETQ \CLROOT (LISTP \CLFAULT))
               (for BLIP in BLIPS when (AND CELL (\CELLSTO CELL (CAR BLIP))) do (SETQ \CLROOT (CAR BLIP))))
      (* As in Interlisp-10, an IF that was typed is run as it stands.)
      (if (\CLWORD (CAR (LISTP \CLFAULT)) 'IFWORD) then (SETQ TYPED NIL))
      (SETQ NEW (APPLY* REPAIR \CLFAULT (AND HERE BLIPS) ARGS))
      (if (AND NEW TYPED (NULL \LOADING)) then (LIST (\UNDOABLEFORM (CAR NEW))) else NEW))))

(\UNDOABLEFORM
  (LAMBDA (FORM)
    (* What is typed can be undone, and so can what it turns out to mean.)
    (if (EQ (CAR (LISTP FORM)) '\DWIMRESUME) then FORM
      else (LET* ((PLAIN (\SUBSTFORM NIL FORM))
                  (SLASHED (APPLY* 'LISPX/ PLAIN NIL \CLVARS)))
             (if (EQ SLASHED PLAIN) then FORM else SLASHED)))))

(\WITHINP
  (LAMBDA (CELL X)
    (* True if CELL is part of the form X, or of a translation in it.)
    (AND (LISTP X)
         (NEQ (CAR X) 'QUOTE)
         (OR (LET ((TRANSLATION (\TRANSLATION X))) (AND TRANSLATION (\WITHINP CELL TRANSLATION)))
             (for REST on X
                thereis (OR (EQ REST CELL) (AND (LISTP (CAR REST)) (\WITHINP CELL (CAR REST)))))))))

(\REPAIR
  (LAMBDA (FORM BLIPS)
    (* A list of the form to evaluate instead of FORM, or NIL. BLIPS is NIL unless FORM is the one that the
       newest is at.)
    (if (NLISTP FORM) then (\REPAIRATOM FORM BLIPS)
      elseif (AND BLIPS (LISTP (WORKPLACE.REST (CAR BLIPS))) (\INFIXSTARTP (CAR (WORKPLACE.REST (CAR BLIPS))))
                  (\REPARSE BLIPS))
      elseif (AND (EQ (CAR FORM) T) (\CORRECTINGP) (\FIXTCLAUSE FORM))
      else (LET ((FN (\REPAIRFUNCTION (CAR FORM)))
                 (BEFORE (APPEND FORM)))
             (if FN then (LIST (CONS FN (CDR FORM)))
               elseif \DWIMRESULT
               else (\WALKFORM FORM)
                    (if \DWIMRESULT
                      elseif (\TRANSLATION FORM) then (LIST (\TRANSLATION FORM))
                      elseif (OR (NOT (\SAMEELEMENTSP FORM BEFORE))
                                 (AND (LISTP (CAR FORM)) (FMEMB (CAAR FORM) '(LAMBDA NLAMBDA))))
                        then (LIST FORM)))))))

(\SAMEELEMENTSP
  (LAMBDA (ONE OTHER)
    (AND (EQP (LENGTH ONE) (LENGTH OTHER)) (for X in ONE as Y in OTHER always (EQ X Y)))))

(\REPAIRFUNCTION
  (LAMBDA (FN)
    (* What to call for FN, if its definition has a translation, begins with a wrong word, or is put away
       somewhere.)
    (LET ((DEFINITION (if (LITATOM FN) then (GETD FN) else FN)))
      (if (LISTP DEFINITION)
          then (OR (AND (FMEMB (CAR DEFINITION) LAMBDASPLST) (\TRANSLATION DEFINITION))
                   (AND (OR (LITATOM FN) (FMEMB (CAR FN) LAMBDASPLST))
                        (LET ((\CLFN (if (LITATOM FN) then FN else \CLFN)) \CLBELOW)
                          (if (OR (\FIXCASE DEFINITION T) (AND (\CORRECTINGP) (\CORRECTLAMBDA DEFINITION)))
                              then FN
                            elseif (\USERCORRECTION DEFINITION NIL DEFINITION)
                              then (\TRANSLATION DEFINITION)))))
        elseif (OR DEFINITION (NOT (LITATOM FN))) then NIL
        elseif (LISTP (GETPROP FN 'EXPR))
          then (\DWIMPRINT (CONCAT FN " unsaved") T)
               (UNSAVEDEF FN 'EXPR)
               (AND (GETD FN) FN)
        elseif (\LOADFROMNOTICED FN)
        elseif (AND (GETPROP FN 'FILEDEF) (NOT \BATCH))
          then (LET ((WHERE (GETPROP FN 'FILEDEF)))
                 (\DWIMPRINT "Shall I load ")
                 (\DWIMPRINT WHERE)
                 (AND (\DWIMASK)
                      (if (LISTP WHERE) then (LOADFNS (CDR WHERE) (CAR WHERE)) else (LOAD WHERE))
                      (GETD FN)
                      FN))))))

(\LOADFROMNOTICED
  (LAMBDA (FN)
    (* Loads the undefined FN from the noticed file that has it, and then returns FN.)
    (LET ((FILE (AND FILELST (NOT (\CLWORD FN)) (\SOURCEFILEOF FN) (\DEFONFILE FN)
                     (EDITLOADFNS? FN NIL (NOT DWIMLOADFNSFLG)))))
      (AND FILE (LOADFNS FN FILE) (GETD FN) FN))))

(DWIMLOADFNS?
  (LAMBDA NIL
    (* For DWIMUSERFORMS: loads an undefined function from a noticed file. DWIM does this in any case, and
       asks first if DWIMLOADFNSFLG is NIL.)
    (AND (OR FAULTAPPLYFLG (LISTP FAULTX))
         (LITATOM (\BINDING.NAME FAULTX))
         (NOT (GETD (\BINDING.NAME FAULTX)))
         (\LOADFROMNOTICED (\BINDING.NAME FAULTX))
         FAULTX)))

(MACROTRAN
  (LAMBDA NIL
    (* For DWIMUSERFORMS: the expansion of a fault that is a macro call. The interpreter expands those in any
       case.)
    (AND (LISTP FAULTX) (NOT FAULTAPPLYFLG) (\MACROOF (CAR FAULTX)) (\MACROEXPAND FAULTX))))

(\REPAIRATOM
  (LAMBDA (WORD BLIPS)
    (LET ((TAIL (if BLIPS then (WORKPLACE.TAIL (CAR BLIPS)) else (LIST WORD))))
      (if (if BLIPS then (\REPARSE BLIPS)
            else (\CLTRY (FUNCTION \PARSEBODY) TAIL)
                 (AND (NULL (CDR TAIL)) \CLREWRITTEN TAIL))
        elseif (NEQ (CAR TAIL) WORD) then (LIST (CAR TAIL))
        elseif (FMEMB WORD \CLNOTICED) then NIL
        elseif (\FIXVARIABLE TAIL (WORKPLACE.PARENT (CAR BLIPS))) then (OR \DWIMRESULT (LIST (CAR TAIL)))
        else \DWIMRESULT))))

(\INCALLP
  (LAMBDA (BLIPS)
    (* True if the newest blip is in a form, and not in a clause, a binding or a LAMBDA's body.)
    (LET ((FORM (WORKPLACE.PARENT (CAR BLIPS)))
          (OUTER (LISTP (WORKPLACE.FORM (CADR BLIPS)))))
      (AND (NEQ FORM (WORKPLACE.TAIL (CAR BLIPS)))
           (if (LISTP (CAR FORM)) then (EQ (CAAR FORM) 'LAMBDA) else (\CLFUNCTIONP (CAR FORM)))
           (NOT (AND (FMEMB (CAR OUTER) '(COND SELECTQ)) (FMEMB FORM (CDDR OUTER))))
           (NOT (AND (EQ (CAR OUTER) 'COND) (EQ FORM (CADR OUTER))))))))

(\REPARSE
  (LAMBDA (BLIPS)
    (* Parses the infix in the list that the interpreter is working along. If that changes the place where it
       is, gives a list of the form to evaluate there.)
    (LET* ((PARENT (WORKPLACE.PARENT (CAR BLIPS)))
           (TAIL (WORKPLACE.TAIL (CAR BLIPS)))
           (HEAD (CAR PARENT))
           (DONE (AND (TAILP TAIL PARENT) (LDIFF PARENT TAIL)))
           (CELLS (for CELL on PARENT collect CELL repeatuntil (EQ CELL TAIL)))
           (CALLFLG (\INCALLP BLIPS))
           CHANGE)
      (if CALLFLG then (if (LISTP HEAD) then (\WALKARGUMENTS PARENT)
                         elseif (\EVALUATESP HEAD) then (\WALKARGUMENTS PARENT)
                         else (\WALKCALL PARENT))
        else (\WALKBODY (if (FMEMB HEAD '(LAMBDA NLAMBDA)) then (CDDR PARENT) else PARENT)))
      (if (AND (NULL \CLREWRITTEN) (NULL \CLFAILED)) then (\WALKBODY TAIL))
      (SETQ CHANGE (for X in \CLREWRITTEN thereis (FMEMB (CAR X) CELLS)))
      (if (NULL CHANGE) then NIL
        elseif (EQ (CAR CHANGE) TAIL) then (AND (NEQ (CAR TAIL) (CADR CHANGE)) (LIST (CAR TAIL)))
        else (LET ((CELL (CAR CHANGE)))
               (* Other calls of a recursive function may still be among the old cells. So those stay as they
                  were, up to a form that takes each call over to the new ones.)
               (if (NEQ CELL PARENT)
                   then (LET ((BEFORE (NLEFT PARENT 1 CELL)))
                          (\DWIMRPLNODE BEFORE (CAR BEFORE) (CONS (CAR CELL) (CDR CELL)))
                          (\DWIMRPLNODE CELL (CADR CHANGE) (CDDR CHANGE))
                          (SETQ CELL (CDR BEFORE))))
               (\DWIMRPLNODE TAIL
                             (LIST '\DWIMRESUME TAIL
                                   (if (NOT CALLFLG) then (if (EQ CELL PARENT) then (\ENCLOSINGCOND PARENT)
                                                            else (CONS 'PROGN CELL))
                                     elseif (AND (EQ (CAR PARENT) HEAD) (FMEMB HEAD '(PROGN AND OR)))
                                       then (CONS HEAD CELL)
                                     else PARENT)
                                   (AND CALLFLG (CDR DONE)))
                             NIL)
               (LIST (CAR TAIL)))))))

(\ENCLOSINGCOND
  (LAMBDA (CLAUSE)
    (* The test of CLAUSE has changed, so the COND must go on from that clause.)
    (LET ((CELL (CADR (\CELLSTO CLAUSE \CLROOT))))
      (CONS 'COND
            (OR CELL (LIST CLAUSE '(T (ERROR "The COND has been repaired; evaluate it again." "" T))))))))

(\DWIMRESUME
  (NLAMBDA (TAIL WHOLE DONE)
    (* An operator at TAIL took as its left operand something that had been evaluated. So what the interpreter
       is at work on gets the value of WHOLE, in which the values found so far stand for the arguments DONE.)
    (\BLIPRETURN TAIL
                 (EVAL (\WITHVALUES WHOLE (for ARG in DONE as VALUE in (\BLIPARGS TAIL)
                                             when (LISTP ARG) collect (CONS ARG VALUE)))))))

(\WITHVALUES
  (LAMBDA (X PAIRS)
    (if (OR (NULL PAIRS) (\SIMPLEFORMP X)) then X
      elseif (FASSOC X PAIRS) then (KWOTE (CDR (FASSOC X PAIRS)))
      else (for PART in X collect (\WITHVALUES PART PAIRS)))))

(\REPAIRAPPLY
  (LAMBDA (FN BLIPS ARGS)
    (* A list of the form that does what applying FN to ARGS was meant to.)
    (LET ((CALL (LIST FN))
          (NEW (\REPAIRFUNCTION FN)))
      (if (NULL NEW)
          then (SETQ NEW (if (LISTP FN)
                             then (AND (OR (\FIXCASE FN T) (AND (\CORRECTINGP) (\CORRECTLAMBDA FN))) FN)
                           elseif (AND (\FIXCASE CALL) (GETD (CAR CALL))) then (CAR CALL))))
      (if NEW then (LIST `(APPLY ',NEW ',ARGS))
        elseif (\USERCORRECTION FN NIL NIL ARGS T) then \DWIMRESULT
        elseif (OR (NULL FN) (NOT (LITATOM FN))) then NIL
        elseif (AND (NULL \CLFN) (\OPERATORCHARP (NTHCHAR FN -1)) (\WALKINFIX (SETQ CALL (LIST FN ARGS))))
          then (LIST CALL)
        elseif (AND (\CORRECTINGP) (NOT (GETD FN)) (SETQ NEW (\FUNCTIONSPELLING FN T)) (GETD NEW)
                    (\APPROVEDONCE FN NEW))
          then (AND \CLFN (\RENAMEIN (GETD \CLFN) FN NEW))
               (LIST `(APPLY ',NEW ',ARGS))))))

(\APPROVEDONCE
  (LAMBDA (OLD NEW)
    (* MAPCAR goes on applying the old name to each element, so an approval holds until the next event.)
    (LET ((CORRECTION (LIST OLD NEW \CLFN))
          (EVENT (CAAR (LISTP (GETTOPVAL 'LISPXHISTORY)))))
      (OR (AND EVENT (EQ EVENT (CAR \LASTAPPROVAL)) (EQUAL CORRECTION (CDR \LASTAPPROVAL)))
          (AND (\APPROVED OLD NEW) (SETQ \LASTAPPROVAL (CONS EVENT CORRECTION)))))))

(\RENAMEIN
  (LAMBDA (X OLD NEW)
    (if (NLISTP X) then NIL
      elseif (NOT (FMEMB (CAR X) '(QUOTE FUNCTION))) then (for PART in X do (\RENAMEIN PART OLD NEW))
      elseif (EQ (CADR X) OLD) then (\DWIMRPLACA (CDR X) NEW)
      elseif (EQ (CAR X) 'FUNCTION) then (\RENAMEIN (CADR X) OLD NEW))))
)
