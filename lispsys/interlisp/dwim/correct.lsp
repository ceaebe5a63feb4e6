(* Corrections of unbound atoms and undefined functions, and the protocol by which they are announced and
   approved.)

(GLOBALVARS APPROVEFLG DWIMFLG DWIMWAIT FIXSPELLDEFAULT SPELLINGS1 SPELLINGS2 SPELLINGS3 LAMBDASPLST
            DWIMUSERFORMS TREATASCLISPFLG CLISPHELPFLG CLISPINFIXSPLST CLISPCHARRAY \BATCH DWIMODELST)
(SPECVARS \CLFN \CLMODE \CLVARS \CLNOTICED \CLFAULT \CLROOT \CLBELOW \DWIMRESULT DWIMUSERFN \ACTIVEHOOKS)

(DEFINEQ

(DWIM
  (LAMBDA (X)
    (* Turns DWIM off for NIL, or on in a mode of DWIMODELST, whose name it returns. With C it asks before it
       changes a function, and with T it only tells.)
    (LET ((MODE (AND X (OR (for MODE in DWIMODELST thereis (FMEMB (U-CASE X) MODE))
                           (ERROR "not on DWIMODELST." "" T)))))
      (\UNDOABLY 'SETTOPVAL 'DWIMFLG (AND MODE T))
      (for SETTING in (CDDR MODE) do (\UNDOABLY 'SETTOPVAL (CAR SETTING) (CDR SETTING)))
      (CADR MODE))))

(\DWIMASK
  (LAMBDA (DEFAULT SLOWFLG)
    (* Ends the question that has been printed, and waits for the answer. An ^ abandons the computation.)
    (SELECTQ (ASKUSER (AND DWIMWAIT (ITIMES DWIMWAIT (if SLOWFLG then 3 else 1)))
                      (U-CASE (OR DEFAULT FIXSPELLDEFAULT))
                      " ?  "
                      '((Y "es
  ") (N "o
  ") (^ "
  ")))
      (Y T)
      (^ (ERROR!))
      NIL)))

(\APPROVED
  (LAMBDA (OLD NEW HOW DEFAULT)
    (* Announces that OLD is taken for NEW, and is true unless the user objects. In a function, or if HOW is
       NEEDSAPPROVAL, the user is asked when APPROVEFLG is T; if HOW is MUSTAPPROVE, always; if SILENT, not
       even told.)
    (OR (EQ HOW 'SILENT)
        (AND (NOT \BATCH)
             (PROGN (if \CLFN then (\DWIMPRINT OLD)
                                   (\DWIMPRINT (CONCAT (if \CLBELOW then " {below "
                                                         else " {in ") \CLFN "} -> "))
                      elseif HOW then (\DWIMPRINT OLD)
                                      (\DWIMPRINT "=")
                      else (\DWIMPRINT "="))
                    (\DWIMPRINT NEW)
                    (if (OR (EQ HOW 'MUSTAPPROVE) (AND APPROVEFLG (OR HOW \CLFN)))
                        then (\DWIMASK DEFAULT (EQ HOW 'MUSTAPPROVE))
                      else (\DWIMPRINT "" T) T))
             (PROGN (AND (LITATOM \CLFN) (EXPRP \CLFN) (\NOTECHANGE \CLFN 'FNS)) T)))))

(FIXSPELL1
  (LAMBDA (WORD X FLG FROMDWIM APPROVALFLG DEFAULT)
    (* Announces that WORD is taken for X, and asks for approval as FIXSPELL does. True if it is given.)
    (\APPROVED WORD X (OR APPROVALFLG (AND FLG 'NEEDSAPPROVAL)) DEFAULT)))

(\DWIMSPELL
  (LAMBDA (WORD CHOICES FN)
    (AND (NOT (FMEMB WORD CHOICES))
         (FIXSPELL WORD NIL CHOICES NIL NIL FN NIL (NOT (FMEMB SPELLSTR1 CHOICES)) T))))

(\USERCORRECTION
  (LAMBDA (X TAIL PARENT ARGS APPLYFLG)
    (* Offers the fault X to DWIMUSERFORMS and DWIMUSERFN. What one of them returns is the form to go on with.
       None is asked about a fault that comes up while it runs.)
    (for HOOK in (APPEND DWIMUSERFORMS (AND DWIMUSERFN (GETD 'DWIMUSERFN) '((DWIMUSERFN)))) bind NEW
       when (AND (NOT (FMEMB HOOK \ACTIVEHOOKS))
                 (LET ((\ACTIVEHOOKS (CONS HOOK \ACTIVEHOOKS)))
                   (SETQ NEW (\FORUSER HOOK X TAIL PARENT ARGS APPLYFLG))))
       do (AND (EQ X \CLFAULT) (SETQ \DWIMRESULT (LIST NEW)))
          (RETURN T))))

(\LOCALVARIABLES
  (LAMBDA NIL
    (for VAR in \CLVARS when (AND (LITATOM VAR) (NOT (STRPOS "$$" VAR 1 NIL T))) collect VAR)))

(\KNOWNOPERANDP
  (LAMBDA (X)
    (OR (NUMBERP X) (\CLVARP X))))

(\CORRECTVARIABLE
  (LAMBDA (TAIL PARENT)
    (* Corrects the CAR of TAIL, an unbound atom. True if it changed.)
    (LET ((WORD (CAR TAIL)) NEW)
      (if (\USERCORRECTION WORD TAIL PARENT) then (NEQ (CAR TAIL) WORD)
        elseif (NOT (\CORRECTINGP)) then NIL
        elseif (\FIXPARENTHESES TAIL)
        elseif (SETQ NEW (\VARIABLESPELLING WORD))
          then (AND (\APPROVED WORD NEW) (\CORRECTED TAIL NEW SPELLINGS3))
        else (\SEPARATE WORD
                        (\RUNON WORD (APPEND (\LOCALVARIABLES) (\CANDIDATES SPELLINGS3 (FUNCTION BOUNDP)))
                                (FUNCTION \KNOWNOPERANDP))
                        TAIL)))))

(\VARIABLESPELLING
  (LAMBDA (WORD)
    (\MEANINGOF (OR (\ONEOF (\CLOSEST WORD NIL (\LOCALVARIABLES)))
                    (AND (EQ WORD \CLFAULT) (NULL \CLFN) (\ONEOF (\CLOSEST WORD NIL (\BROKENVARIABLES))))
                    (\ONEOF (\CLOSEST WORD NIL (\CANDIDATES SPELLINGS3 (FUNCTION \CLVARP))))
                    (AND \CLFAULT (LITATOM \CLFAULT) (STRPOS WORD \CLFAULT) (\BUILTINSPELLING WORD))))))

(\BROKENVARIABLES
  (LAMBDA NIL
    (* What is typed to a break may mean a variable of one of the interpreted functions that are running.)
    (for FRAME in (\FRAMES 60) when (AND (LITATOM (CAR FRAME)) (EXPRP (CAR FRAME))) join (CDR FRAME))))

(\CORRECTED
  (LAMBDA (TAIL NEW SPLST)
    (MOVETOP NEW SPLST)
    (\DWIMRPLACA TAIL NEW)))

(\CORRECTFUNCTION
  (LAMBDA (FORM)
    (* Corrects the CAR of FORM, which is no function. True if it changed.)
    (LET ((WORD (CAR FORM)) NEW)
      (if (\USERCORRECTION FORM NIL FORM) then (NEQ (CAR FORM) WORD)
        elseif (NOT (\CORRECTINGP)) then NIL
        elseif (LISTP WORD) then (\CORRECTLAMBDA WORD)
        elseif (OR (NOT (LITATOM WORD)) (NULL WORD) (EQ WORD T) (FMEMB WORD LAMBDASPLST)) then NIL
        elseif (AND (\CLVARP WORD) (LISTP (CDR FORM)) (LITATOM (CADR FORM)) (NOT (\CLVARP (CADR FORM)))
                    (SETQ NEW (\RESPELL (CADR FORM) CLISPINFIXSPLST)))
          then (\DWIMRPLACA (CDR FORM) NEW)
        elseif (\FIXPARENTHESES FORM T)
        elseif (SETQ NEW (for VAR in (\LOCALVARIABLES)
                            do (AND (SETQ $$VAL (\ENDSWITH WORD VAR)) (RETURN $$VAL))))
          then (\SEPARATE WORD NEW FORM)
        elseif (SETQ NEW (\FUNCTIONSPELLING WORD (EQ FORM \CLFAULT) FORM))
          then (AND (\APPROVED WORD NEW) (\CORRECTED FORM NEW SPELLINGS2))
        elseif (\SEPARATE WORD (\RUNON WORD (\CANDIDATES SPELLINGS2 (FUNCTION GETD)) (FUNCTION \CLVARP)) FORM)
        else (push \CLNOTICED (LIST WORD)) NIL))))

(\ENDSWITH
  (LAMBDA (WORD VAR)
    (* (function . VAR), if WORD is the two run together.)
    (LET ((SIZE (IDIFFERENCE (NCHARS WORD) (NCHARS VAR))))
      (AND (IGREATERP SIZE 0)
           (STRPOS VAR WORD (ADD1 SIZE) NIL T)
           (NEQ (NTHCHAR WORD SIZE) (NTHCHAR VAR 1))
           (GETD (SUBATOM WORD 1 SIZE))
           (CONS (SUBATOM WORD 1 SIZE) VAR)))))

(\FUNCTIONSPELLING
  (LAMBDA (WORD BUILTINFLG FORM)
    (* If FORM holds CLISP words, WORD may be the one that should begin it.)
    (\MEANINGOF
      (OR (AND (LISTP FORM)
               (\ONEOF (\CLOSEST WORD NIL (if (for X in (CDR FORM) thereis (\CLWORD X 'IFWORD)) then '(IF)
                                            elseif (for X in (CDR FORM) thereis (\CLWORD X 'FORWORD))
                                              then CLISPFORWORDSPLST
                                            elseif (for X in (CDR FORM) thereis (\CLWORD X))
                                              then '(FETCH REPLACE CREATE)))))
          (\ONEOF (\CLOSEST WORD NIL (\CANDIDATES (APPEND SPELLINGS2 SPELLINGS1) (FUNCTION \CLFUNCTIONP))))
          (AND BUILTINFLG (\BUILTINSPELLING WORD T))))))

(\CORRECTLAMBDA
  (LAMBDA (DEFINITION)
    (LET ((NEW (AND (NOT (\CLFUNCTIONP (CAR DEFINITION))) (NOT (FMEMB (CAR DEFINITION) LAMBDASPLST))
                    (\RESPELL (CAR DEFINITION) LAMBDASPLST))))
      (AND NEW (\DWIMRPLACA DEFINITION NEW)))))

(\ASKTREATASCLISP
  (LAMBDA (REST UNKNOWN TOKENS)
    (* The CAR of REST would be CLISP if its operands UNKNOWN were bound. It may misspell a name, or they
       may. DWIMIFY takes silence for no, since MAX-SIZE may be a free variable that is not yet bound.)
    (LET* ((WORD (CAR REST))
           (NEW (AND (\CORRECTINGP) (if (EQ REST \CLFAULT) then (\FUNCTIONSPELLING WORD T)
                                      else (\VARIABLESPELLING WORD)))))
      (if (AND NEW (EQ REST \CLFAULT)) then NIL
        elseif (AND NEW
                    (* TOTL+1 adds one to TOTAL, and is no misspelling of TOTAL itself.)
                    (OR (STRPOSL CLISPCHARRAY NEW) (NOTEVERY UNKNOWN (FUNCTION \VARIABLESPELLING)))
                    (\APPROVED WORD NEW))
          then (\CORRECTED REST NEW SPELLINGS3) NIL
        elseif (AND (\CORRECTINGP) (EVERY UNKNOWN (FUNCTION \VARIABLESPELLING)))
        elseif (AND (EQ REST \CLFAULT) (CDR REST) (NOT (\OPERATOROF (CAR TOKENS)))
                    (NOT (\INFIXSTARTP (CADR REST))))
          then NIL
        elseif (AND (NOT \BATCH)
                    (OR TREATASCLISPFLG CLISPHELPFLG)
                    (PROGN (\DWIMPRINT WORD)
                           (\DWIMPRINT " ")
                           (\PRINTWHERE)
                           (if (OR TREATASCLISPFLG (STRPOS "_" WORD)) then (\DWIMPRINT "treated as clisp" T) T
                             else (\DWIMPRINT "treat as clisp")
                                  (\DWIMASK (AND (EQ \CLMODE 'DWIMIFY) 'N) T))))
          then (SETQ \CLNOTICED (APPEND UNKNOWN \CLNOTICED))
        else (push \CLNOTICED WORD) NIL))))
)

(SETQ APPROVEFLG T)
(SETQ DWIMWAIT 10)
(SETQ FIXSPELLDEFAULT 'y)
(SETQ \CLBELOW NIL)
(SETQ \DWIMRESULT NIL)
(SETQ DWIMODELST '((C CAUTIOUS (APPROVEFLG . T)) (T TRUSTING (APPROVEFLG))))
