(* What a translation knows about its surroundings, and how it records results and reports faults.
     \CLMODE    RUN for the interpreter, DWIMIFY, COMPILE, or WORDS: compiling, but leaving infix alone
     \CLFN      the function being translated, or NIL for what was typed
     \CLVARS    the variables bound around the form
     \CLNOTICED names met in this translation that are to be taken as they are
     \CLDECLS   the function's local declarations
     \CLFAULT   in RUN mode, the atom or form that the interpreter stopped at)

(GLOBALVARS CLISPARRAY GLOBALVARS NOFIXVARSLST NOFIXFNSLST NLAMA NLAML LAMS DWIMESSGAG DWIMFLG NOSPELLFLG
            \GLOBALDECLS \FUNCTIONCLASSES LCASEFLG CLISPCHARRAY)
(SPECVARS \CLMODE \CLFN \CLVARS \CLNOTICED \CLDECLS \CLFAULT \CLCATCHING \CLFAILED \CLREWRITTEN \CLITEMS)

(* The functions of a class do one thing, and a declaration chooses among them. A class of KIND NUMBER has an
   integer, a floating and a mixed function; one of KIND STORE a standard, a fast and an undoable one.)
(\FIELDS NUMBERCLASS (KIND INTEGER FLOATING MIXED))
(\FIELDS STORECLASS (NIL STANDARD FAST UNDOABLE))
(\FIELDS LOCALSETTING (VARIABLE NIL VALUE))

(DEFINEQ

(\CLVARP
  (LAMBDA (X)
    (* True if X is, as far as can be told, a variable that will have a value. Those of translations, which
       begin with two dollar signs, are no business of DWIM or its hooks.)
    (AND (LITATOM X)
         (OR (FMEMB X \CLVARS)
             (BOUNDP X)
             (FMEMB X \CLNOTICED)
             (FMEMB X NOFIXVARSLST)
             (AND (NEQ X \CLFAULT)
                  (OR (GETPROP X 'GLOBALVAR)
                      (* The declarations are long lists, and CLISP's own words come by all the time.)
                      (AND (NOT (OR (EQ X '_) (EQ X (\CLWORD X))))
                           (OR (FMEMB X (LISTP GLOBALVARS))
                               (FMEMB X (LISTP SPECVARS))
                               (AND (STRPOS "$$" X 1 NIL T) (NOT (STRPOSL CLISPCHARRAY X)))))))))))

(CLEARCLISPARRAY
  (LAMBDA (NAME)
    (* Drops the translations and macro expansions of the forms that begin with NAME, or all of them. They are
       made again when needed.)
    (COND ((NULL NAME) (\FORGETTRANSLATIONS))
          (CLISPARRAY (LET (STALE)
                        (MAPHASH CLISPARRAY (FUNCTION (LAMBDA (TRANSLATION FORM)
                                                        (AND (EQ (CAR (LISTP FORM)) NAME)
                                                             (SETQ STALE (CONS FORM STALE))))))
                        (MAPC STALE (FUNCTION (LAMBDA (FORM) (PUTHASH FORM NIL CLISPARRAY)))))))
    NIL))

(\TAKEUPPERCASE
  (LAMBDA (WORD)
    (* True if WORD, which means nothing as it stands, may be taken for the same in upper case. The compiler
       announces that, and takes only lower case: a name in mixed case was chosen so, and may be defined
       later.)
    (LET ((LOWER (EQ WORD (L-CASE WORD))) (COMPILING (FMEMB \CLMODE '(COMPILE WORDS))))
      (COND ((OR (NULL \CLFN) (AND LOWER (NOT COMPILING)) (MEMBER (CONS WORD T) \CLNOTICED)) T)
            ((AND COMPILING (NOT LOWER)) NIL)
            (T (SETQ \CLNOTICED (CONS (CONS WORD T) \CLNOTICED))
               (\DWIMPRINT (CONCAT WORD " {in " \CLFN "} -> " (U-CASE WORD)) T)
               T)))))

(\CLFUNCTIONP
  (LAMBDA (X)
    (AND X (LITATOM X) (NEQ X '*)
         (OR (FGETD X)
             (AND (GETPROPLIST X) (OR (\MACROOF X) (GETPROP X '\MACRO) (GETPROP X 'EXPR)))
             (FMEMB X NOFIXFNSLST)))))

(\CLWORD
  (LAMBDA (X CLASS)
    (* The lower-case form of the CLISP word X, if it is one, and of CLASS if that is given.)
    (LET ((ENTRY (AND (LITATOM X) (LISTP (GETPROP X 'CLISPWORD)))))
      (AND (OR (NULL CLASS) (EQ (CAR ENTRY) CLASS))
           (COND ((LISTP (CDR ENTRY)) (CADR ENTRY))
                 (T (CDR ENTRY)))))))

(\DEFWORDS
  (LAMBDA (CLASS WORDS)
    (MAPC WORDS
      (FUNCTION (LAMBDA (WORD)
        (PUTPROP (U-CASE WORD) 'CLISPWORD (PUTPROP WORD 'CLISPWORD (CONS CLASS WORD))))))))

(\NOTEDEFINED
  (LAMBDA (NAME)
    (* Called by DEFINE, as a definition takes the place of a CLISP word at the head of a form.)
    (AND (\CLWORD NAME) (NOT (GETD NAME))
         (\DWIMPRINT (CONCAT "****Note: " NAME " defined, therefore disabled in CLISP.") T))))

(CLISPTRAN
  (LAMBDA (X TRAN)
    (* Makes TRAN the translation of the form X, and returns it.)
    (COND ((NULL CLISPARRAY) (SETQ CLISPARRAY (LIST (HARRAY 64)))))
    (PUTHASH X (OR TRAN '(PROGN NIL)) CLISPARRAY)
    TRAN))

(\FORGETTRANSLATIONS
  (LAMBDA NIL
    (SETQ CLISPARRAY (LIST (HARRAY 64)))))

(\REWRITE
  (LAMBDA (OLD NEW)
    (* Makes the list OLD read as NEW, changing only the first cell that differs. \CLREWRITTEN notes that
       cell.)
    (PROG ((CELL OLD))
     NEXT (COND ((AND (EQ (CAR CELL) (CAR NEW)) (LISTP (CDR CELL)) (LISTP (CDR NEW)))
                 (SETQ CELL (CDR CELL))
                 (SETQ NEW (CDR NEW))
                 (GO NEXT))
                ((AND (EQ (CAR CELL) (CAR NEW)) (EQ (CDR CELL) (CDR NEW))))
                (T (SETQ \CLREWRITTEN (CONS (CONS CELL (CONS (CAR CELL) (CDR CELL))) \CLREWRITTEN))
                   (\DWIMRPLNODE CELL (CAR NEW) (CDR NEW))))
          (RETURN OLD))))

(\DWIMRPLNODE
  (LAMBDA (CELL A D)
    (\UNDOABLY 'RPLNODE CELL A D)))

(\DWIMRPLACA
  (LAMBDA (CELL A)
    (\DWIMRPLNODE CELL A (CDR CELL))))

(\NOTECHANGE
  (LAMBDA (NAME TYPE NEWFLG)
    (AND NAME (GETD 'MARKASCHANGED) (MARKASCHANGED NAME TYPE NEWFLG))))

(\DWIMPRINT
  (LAMBDA (X NEWLINEFLG)
    (COND ((GETD 'LISPXPRIN1) (LISPXPRIN1 X T) (AND NEWLINEFLG (LISPXTERPRI T)))
          (T (PRIN1 X T) (AND NEWLINEFLG (TERPRI T))))))

(\CLTRY
  (LAMBDA (FN FORM)
    (* Applies the translator FN to FORM. True unless it failed.)
    (COND ((FMEMB FORM \CLFAILED) NIL)
          ((LET ((\CLCATCHING T))
             (\FRAME '\CLTRY (PROGN (APPLY* FN FORM) T))))
          (T (SETQ \CLFAILED (CONS FORM \CLFAILED))
             NIL))))

(\CLABANDON
  (LAMBDA NIL
    (\RETFROM '\CLTRY (LIST NIL))))

(\CLFAIL
  (LAMBDA (MESSAGE AT FORM)
    (* Abandons the translation, saying what is wrong and where. Outside a translation it is an error.)
    (COND ((NOT \CLCATCHING) (ERROR MESSAGE (OR AT FORM)))
          ((NOT DWIMESSGAG)
           (\PRINTWHERE)
           (\DWIMPRINT MESSAGE T)
           (COND (AT (\DWIMPRINT " at   ")
                     (\DWIMPRINT (\ABBREVIATED AT 4) (NULL FORM))))
           (COND (FORM (\DWIMPRINT (COND (AT "    in    ") (T "in    ")))
                       (\DWIMPRINT (\ABBREVIATED FORM 4) T)))))
    (\CLABANDON)))

(\CLSYNTAXERROR
  (LAMBDA (MESSAGE)
    (* Bad infix that was just typed gets only the interpreter's own error.)
    (COND ((AND \CLCATCHING (EQ \CLMODE 'RUN) (NULL \CLFN)) (\CLABANDON))
          (T (\CLFAIL MESSAGE NIL \CLITEMS)))))

(\PRINTWHERE
  (LAMBDA NIL
    (AND \CLFN (\DWIMPRINT (CONCAT "{in " \CLFN "} ")))))

(\ABBREVIATED
  (LAMBDA (X ROOM)
    (COND ((NLISTP X) X)
          ((ILESSP ROOM 1) '(--))
          (T (CONS (\ABBREVIATED (CAR X) ROOM) (\ABBREVIATED (CDR X) (SUB1 ROOM)))))))

(\CORRECTINGP
  (LAMBDA NIL
    (* True when misspellings may be corrected and questions asked.)
    (AND DWIMFLG
         (NOT (OR \BATCH \FATAL))
         (FMEMB \CLMODE '(RUN DWIMIFY))
         (OR (NULL NOSPELLFLG) (AND (NEQ NOSPELLFLG T) (NULL \CLFN))))))

(\RESPELL
  (LAMBDA (WORD CHOICES)
    (* The member of CHOICES that WORD misspells, announced and approved; or NIL.)
    (AND WORD (LITATOM WORD)
         (OR (AND (FMEMB (U-CASE WORD) CHOICES) (OR (U-CASEP WORD) (\TAKEUPPERCASE WORD)) (U-CASE WORD))
             (AND (\CORRECTINGP) (\DWIMSPELL WORD CHOICES))))))

(\DECLARATIONSOF
  (LAMBDA (DEFINITION)
    (* The local declarations that stand among the comments at the head of a LAMBDA expression.)
    (PROG ((BODY (AND (LISTP DEFINITION) (LISTP (CDR DEFINITION)) (CDDR DEFINITION))) FORM)
      NEXT (SETQ FORM (LISTP (CAR (LISTP BODY))))
           (COND ((EQ (CAR FORM) 'CLISP:) (RETURN (CONS NIL (CDR FORM))))
                 ((NOT (OR (\COMMENTP FORM) (EQ (CAR FORM) 'DECLARE))) (RETURN NIL))
                 ((EQ (CAR (LISTP (CDR FORM))) 'DECLARATIONS:) (RETURN (CONS NIL (CDDR FORM)))))
           (SETQ BODY (CDR BODY))
           (GO NEXT))))

(GETLOCALDEC
  (LAMBDA (EXPR)
    (* The local CLISP declarations of the definition EXPR.)
    (CDR (\DECLARATIONSOF EXPR))))

(\LOCALSETTING
  (LAMBDA (VAR)
    (* The value of VAR, unless a local declaration (VAR = value) overrides it.)
    (LET ((ENTRY (SOME \CLDECLS (FUNCTION (LAMBDA (X) (AND (EQ (CAR (LISTP X)) VAR) (EQ (CADR X) '=)))))))
      (COND (ENTRY (LOCALSETTING.VALUE (CAR ENTRY)))
            (T (EVALV VAR))))))

(\DECLARED
  (LAMBDA (FN LEFT RIGHT)
    (* The member of FN's class that the declarations choose for the operands LEFT and RIGHT.)
    (LET ((CLASS (CAR (SOME \FUNCTIONCLASSES (FUNCTION (LAMBDA (ROW) (EQ (CADR ROW) FN)))))))
      (COND ((NULL CLASS) FN)
            ((AND (EQ (CAR CLASS) 'NUMBER) (OR (FLOATP LEFT) (FLOATP RIGHT))) (NUMBERCLASS.FLOATING CLASS))
            (T (OR (\CHOSENBY CLASS
                              (CDAR (SOME \CLDECLS
                                          (FUNCTION (LAMBDA (X)
                                                      (AND (LISTP X) (CAR X)
                                                           (OR (EQ (CAR X) LEFT) (EQ (CAR X) RIGHT))))))))
                   (\CHOSENBY CLASS \CLDECLS)
                   (\CHOSENBY CLASS \GLOBALDECLS)
                   FN))))))

(\CHOSENBY
  (LAMBDA (CLASS WORDS)
    (* The member of CLASS that the last applicable one of WORDS asks for.)
    (PROG (CHOICE)
      (MAPC WORDS
            (FUNCTION (LAMBDA (WORD)
                        (SETQ CHOICE
                              (OR (AND WORD (CAR (FMEMB WORD (CDR CLASS))))
                                  (SELECTQ (CAR CLASS)
                                    (NUMBER (SELECTQ WORD
                                              ((INTEGER FIXED) (NUMBERCLASS.INTEGER CLASS))
                                              (FLOATING (NUMBERCLASS.FLOATING CLASS))
                                              (MIXED (NUMBERCLASS.MIXED CLASS))
                                              NIL))
                                    (SELECTQ WORD
                                      (STANDARD (STORECLASS.STANDARD CLASS))
                                      (FAST (STORECLASS.FAST CLASS))
                                      (UNDOABLE (STORECLASS.UNDOABLE CLASS))
                                      NIL))
                                  CHOICE)))))
      (RETURN CHOICE))))

(CLISPDEC
  (LAMBDA (DECLST)
    (* Puts the declarations on DECLST into force everywhere: INTEGER, FLOATING, MIXED, STANDARD, FAST,
       UNDOABLE or a function.)
    (MAPCAR (MKLIST DECLST)
      (FUNCTION (LAMBDA (WORD)
        (LET ((WORDS '(INTEGER FIXED FLOATING MIXED STANDARD FAST UNDOABLE)))
          (COND ((NOT (OR (FMEMB WORD WORDS)
                          (SOME \FUNCTIONCLASSES (FUNCTION (LAMBDA (ROW) (FMEMB WORD (CDR ROW)))))))
                 (SETQ WORD (OR (\RESPELL WORD WORDS) (ERROR "illegal declaration" WORD))))))
        (\UNDOABLY 'SETTOPVAL '\GLOBALDECLS (NCONC1 (REMOVE WORD \GLOBALDECLS) WORD))
        WORD)))))

(CLISP:
  (NLAMBDA DECLARATIONS
    (* Local declarations do nothing when they are run: translators read them.)
    NIL))

(CLDISABLE
  (LAMBDA (OP)
    (* Makes OP, an operator or a CLISP word, an ordinary character or atom.)
    (MAPC (LIST OP (L-CASE OP) (U-CASE OP))
      (FUNCTION (LAMBDA (X)
        (COND ((GETPROP X 'CLISPTYPE) (\UNDOABLY 'PUTPROP X 'CLISPTYPE NIL)))
        (COND ((GETPROP X 'CLISPWORD) (\UNDOABLY 'PUTPROP X 'CLISPWORD NIL))))))
    OP))

(LOWERCASE
  (LAMBDA (FLG)
    (* Chooses the case of the words that CLISPIFY writes, and returns the previous choice.)
    (PROG1 LCASEFLG (\UNDOABLY 'SETTOPVAL 'LCASEFLG FLG))))
)

(SETQ \FUNCTIONCLASSES
  '((NUMBER IPLUS FPLUS PLUS) (NUMBER IDIFFERENCE FDIFFERENCE DIFFERENCE) (NUMBER IMINUS FMINUS MINUS)
    (NUMBER ITIMES FTIMES TIMES) (NUMBER IQUOTIENT FQUOTIENT QUOTIENT) (NUMBER IGREATERP FGTP GREATERP)
    (NUMBER ILESSP LESSP LESSP) (NUMBER IGEQ GEQ GEQ) (NUMBER ILEQ LEQ LEQ)
    (STORE RPLACA FRPLACA /RPLACA) (STORE RPLACD FRPLACD /RPLACD) (STORE MEMB FMEMB) (STORE LAST FLAST)
    (STORE ASSOC FASSOC) (STORE NCONC NIL /NCONC) (STORE NCONC1 NIL /NCONC1) (STORE MAPCONC NIL /MAPCONC)
    (STORE MAPCON NIL /MAPCON) (STORE SETA NIL /SETA) (STORE PUTHASH NIL /PUTHASH)
    (STORE PUTPROP NIL /PUTPROP)
    (STORE LISTPUT NIL /LISTPUT) (STORE PUTASSOC NIL /PUTASSOC) (STORE REPLACEFIELD NIL /REPLACEFIELD)))

(PUTPROP 'CLISP: 'MACRO '(DECLARATIONS NIL))

(* Old files keep a translation in front of its source, after this atom.)
(PUTPROP 'CLISP%  'MACRO '(FORMS (CAR FORMS)))

(* Gives each variable its first value, unless another package has done so.)
(MAPC '((\CLMODE . RUN) (\CLFN) (\CLVARS) (\CLNOTICED) (\CLDECLS) (\CLFAULT) (\CLCATCHING) (\CLFAILED)
        (\CLREWRITTEN)
        (\CLSHALLOW) (\CLITEMS) (\GLOBALDECLS) (\COMPILINGCLISP)
        (CLISPARRAY) (CLISPFLG . T) (CLISPIFTRANFLG) (CLISPRETRANFLG) (CLISPI.S.GAG) (CLISPHELPFLG . T)
        (TREATASCLISPFLG) (DWIMIFYCOMPFLG) (DWIMESSGAG) (DWIMFLG . T) (NOSPELLFLG) (LCASEFLG . T)
        (NOFIXVARSLST) (NOFIXFNSLST) (NLAMA) (NLAML) (GLOBALVARS) (DWIMUSERFORMS) (DWIMUSERFN) (DWIMEQUIVLST)
        (DWIMIFYFLG) (DWIMINMACROSFLG . T) (DWIMCHECK#ARGSFLG . T) (DWIMCHECKPROGLABELSFLG . T) (\ACTIVEHOOKS)
        (LAMBDASPLST LAMBDA NLAMBDA))
      (FUNCTION (LAMBDA (PAIR) (OR (BOUNDP (CAR PAIR)) (SETTOPVAL (CAR PAIR) (CDR PAIR))))))
