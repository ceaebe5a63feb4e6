(* Masterscope's commands, and its own top level.)

(SETQ DESCRIBELST NIL)

(* While a definition is searched: the tables and the names that are wanted, and the places found.)
(SPECVARS \MS.WANTED \MS.SITES LISPXVALUE)
(\FIELDS MSSITE (FORM . UNDER))

(DEFINEQ

(%.
  (NLAMBDA \COMMAND
    (* Carries out a command of Masterscope, as in . WHO CALLS FOO)
    (\MS.COMMAND \COMMAND)))

(MASTERSCOPE
  (LAMBDA (COMMAND)
    (* Carries out a command such as (WHO CALLS FOO), and gives its value. With none, takes commands until
       OK.)
    (COND (COMMAND (\MS.COMMAND (MKLIST COMMAND)))
          (T (\MS.SAY "Masterscope of lisp10. Type HELP<cr> for command summary.")
             (USEREXEC '_.%  (CONS '(HELP (\MS.HELP) \NOVALUE) LISPXMACROS) (FUNCTION \MS.INPUT))
             NIL))))

(\MS.INPUT
  (LAMBDA (WORD LINE)
    (* Takes a line unless it is a form, a variable, or a function with the list of its arguments.)
    (COND ((OR (FMEMB WORD '(ERASE CHECK ANALYZE REANALYZE DESCRIBE EDIT SHOW))
               (AND LINE (NEQ WORD '%.) (OR (CDR LINE) (NOT (GETD WORD)))))
           (SETQ LISPXVALUE (\MS.COMMAND (CONS WORD LINE)))
           T))))

(\MS.COMMAND
  (LAMBDA (WORDS)
    (LET ((TAIL (NLEFT WORDS 2)) \MS.PLACES)
      (SETQ \MS.COUNT 0)
      (\MS.NOTICEMACROS)
      (COND ((AND (EQ (CAR TAIL) 'OUTPUT) (NEQ TAIL WORDS))
             (\MS.WITHOUTPUT (COND ((\MS.QUOTEDP (CADR TAIL)) (EXP.ARG1 (CADR TAIL))) (T (CADR TAIL)))
                             (FUNCTION \MS.LISTING) (LDIFF WORDS TAIL))
             'done)
            (T (\MS.OBEY WORDS))))))

(\MS.WITHOUTPUT
  (LAMBDA (FILE PRINTER ARGUMENT)
    (* Applies PRINTER with FILE as the primary output. A file that has to be opened is closed again, and its
       name is the value.)
    (LET ((OPEN (OR (EQ FILE T) (OPENP FILE 'OUTPUT))))
      (RESETLST (OR OPEN (RESETSAVE NIL (LIST '\MS.CLOSE (SETQ FILE (OPENFILE FILE 'OUTPUT)))))
                (RESETSAVE (OUTPUT FILE))
                (APPLY* PRINTER ARGUMENT))
      (AND (NOT OPEN) FILE))))

(\MS.CLOSE
  (LAMBDA (FILE)
    (CLOSEF FILE)
    (AND RESETSTATE (DELFILE FILE))))

(\MS.LISTING
  (LAMBDA (WORDS)
    (MAPRINT WORDS NIL ". ")
    (TERPRI)
    (LET ((VALUE (\MS.OBEY WORDS)))
      (OR (EQ VALUE 'done) (PRINT VALUE)))))

(\MS.OBEY
  (LAMBDA (WORDS)
    (LET* ((COMS (AND (EQ (CAR WORDS) 'EDIT) (FMEMB '- WORDS)))
           (\MS.WORDS (\MS.WITHSYNONYMS (LDIFF WORDS COMS) \MS.SYNONYMS))
           \MS.RELATIONS \MS.WANTVERB)
      (SELECTQ (\MS.TAKE '(ANALYZE REANALYZE ERASE DESCRIBE CHECK SHOW EDIT FOR HELP))
        (ANALYZE (for FN in (\MS.LASTSET) do (\MS.UPDATE FN T)) 'done)
        (REANALYZE (for FN in (\MS.LASTSET) do (\MS.MARK FN) (\MS.UPDATE FN T)) 'done)
        (ERASE (COND (\MS.WORDS (MAPC (\MS.LASTSET) (FUNCTION \MS.ERASE))) (T (\MS.ERASEALL))) 'ok)
        (DESCRIBE (LET ((FNS (\MS.LASTSET)))
                    (for FN in FNS do (\MS.UPDATE FN T))
                    (UPDATECHANGED)
                    (MAPC FNS (FUNCTION \MS.DESCRIBE))))
        (CHECK (\MS.CHECK (COND (\MS.WORDS (\MS.FILESIN (\MS.END (\MS.SET 'FILES)))) (T FILELST))))
        (SHOW (COND ((\MS.TAKE '(PATHS PATH)) (\MS.SHOWPATHS (\MS.END (\MS.PATHOPTIONS))) NIL)
                    (T (\MS.WHERE NIL))))
        (EDIT (\MS.WHERE (OR (CDR COMS) '(TTY:))))
        (FOR (LET* ((VAR (\MS.NEXT)) (SET (\MS.SET)))
               (EVAL `(for ,VAR in ',(\MS.MEMBERS SET) ,@\MS.WORDS))))
        (HELP (\MS.END) (\MS.HELP))
        (\MS.QUESTION)))))

(\MS.LASTSET
  (LAMBDA NIL
    (OR \MS.WORDS (\MS.SORRY "Sorry, can't figure out which functions you mean."))
    (\MS.MEMBERS (\MS.END (\MS.SET 'FNS)) 'FNS)))

(\MS.QUESTION
  (LAMBDA NIL
    (LET* ((OPENING (\MS.TAKE '(IS ARE DOES DO)))
           (SUBJECT (COND ((FMEMB OPENING '(DOES DO)) (\MS.SUBJECT)) (T (\MS.SET))))
           (TYPE (\MS.TYPEOF SUBJECT))
           (PREDICATE (\MS.END (COND ((FMEMB OPENING '(IS ARE)) (\MS.SET TYPE)) (T (\MS.PREDICATE TYPE)))))
           (ANSWER (\MS.MEMBERS (LIST 'AND SUBJECT PREDICATE) (OR TYPE (\MS.DEFAULTTYPE PREDICATE)))))
      (COND ((AND (FMEMB (MSSET.KIND PREDICATE) '(DOING DONE)) (\MS.ASKSP (MSSET.SECOND PREDICATE)))
             (\MS.PRINTPAIRS ANSWER PREDICATE TYPE))
            ((OR (\MS.ASKSP SUBJECT) (\MS.ASKSP PREDICATE)) (APPEND (SETQ \MS.THOSE ANSWER)))
            (T (AND ANSWER T))))))

(\MS.DEFAULTTYPE
  (LAMBDA (SET)
    (SELECTQ (MSSET.KIND SET)
      ((NOT AND OR) (OR (\MS.DEFAULTTYPE (MSSET.FIRST SET)) (\MS.DEFAULTTYPE (MSSET.SECOND SET))))
      (DONE (\MS.TYPEFOR (MSSET.FIRST SET)))
      NIL)))

(\MS.ASKSP
  (LAMBDA (SET)
    (SELECTQ (MSSET.KIND SET)
      (WHO T)
      ((AND OR) (\MS.ASKSP (MSSET.FIRST SET)))
      NIL)))

(\MS.PRINTPAIRS
  (LAMBDA (NAMES PREDICATE TYPE)
    (* Each name, with those at the other end of the relation.)
    (LET* ((RELATION (MSSET.FIRST PREDICATE))
           (DOING (EQ (MSSET.KIND PREDICATE) 'DOING))
           (OTHERTYPE (COND (DOING (\MS.TYPEFOR RELATION (MSSET.SECOND PREDICATE)))
                            (T (\MS.SUBJECTTYPE RELATION))))
           (OTHERS (\MS.VALUE (MSSET.SECOND PREDICATE) OTHERTYPE)))
      (FRESHLINE)
      (for NAME in NAMES
         do (printout NIL .P2 NAME " -- " .P2
                      (\MS.SELECT (COND (DOING (\MS.OBJECTS RELATION (LIST 'NAMES NAME) OTHERTYPE))
                                        (T (\MS.DOERS RELATION `(TYPED ,TYPE (NAMES ,NAME)) (LIST NIL))))
                                  OTHERS)
                      T))
      'done)))

(\MS.DESCRIBE
  (LAMBDA (FN)
    (LET ((ARGS (COND ((\MS.ENTRY FN) (\MS.RELATED FN 'ARGS)) (T (AND (GETD FN) (MKLIST (ARGLIST FN)))))))
      (FRESHLINE)
      (PRIN2 FN)
      (MAPRINT ARGS NIL "[" "]" "," (FUNCTION PRIN2))
      (OR (\MS.ENTRY FN) (PRIN1 " (not analyzed)"))
      (TERPRI)
      (\MS.DESCRIBELINE "calls:    " (REMOVE 'ppe (\MS.CALLEES FN)))
      (\MS.DESCRIBELINE "called by:" (\MS.CALLERS FN))
      (\MS.DESCRIBELINE "binds:    " (LDIFFERENCE (\MS.FORWARD (LIST FN) (\MS.BINDTABLES)) ARGS))
      (\MS.DESCRIBELINE "uses free:" (REVERSE (\MS.FORWARD (LIST FN) (\MS.FREETABLES))))
      (\MS.DESCRIBELINE "fields:   " (\MS.FORWARD (LIST FN) '(FETCH REPLACE)))
      (for ITEM in DESCRIBELST
         do (\MS.DESCRIBELINE (CAR ITEM) (MKLIST (EVALA (CADR ITEM) (LIST (CONS 'FN FN)))))))))

(\MS.DESCRIBELINE
  (LAMBDA (TITLE ITEMS)
    (COND (ITEMS (printout NIL 2 TITLE " ")
                 (bind (MARGIN _ (POSITION)) for REST on ITEMS
                    do (AND (NEQ REST ITEMS) (IGEQ (IPLUS (POSITION) (NCHARS (CAR REST) T)) (LINELENGTH))
                            (TAB MARGIN))
                       (PRIN2 (CAR REST))
                       (AND (CDR REST) (PRIN1 ",")))
                 (TERPRI)))))

(\MS.WHERE
  (LAMBDA (COMS)
    (* SHOW, or with COMS EDIT.)
    (\MS.TAKE 'WHERE)
    (LET* ((SUBJECT (\MS.SET 'FNS)) (PREDICATE (AND (OR (\MS.PEEK) (NULL COMS)) (\MS.END (\MS.CLAUSE 'FNS)))))
      (COND ((NULL PREDICATE)
             (for FN in (\MS.MEMBERS SUBJECT 'FNS) do (\MS.EDIT FN (AND (NEQ (CAR COMS) 'TTY:) COMS))))
            (T (LET ((\MS.WANTED (\MS.WANTEDBY PREDICATE)))
                 (for FN in (\MS.MEMBERS (LIST 'AND SUBJECT PREDICATE) 'FNS)
                    do (COND (COMS (\MS.EDITSITES FN COMS)) (T (\MS.SHOWSITES FN)))))))
      'done)))

(\MS.WANTEDBY
  (LAMBDA (PREDICATE)
    (* The tables to watch, and the evaluated set of the names.)
    (OR (EQ (MSSET.KIND PREDICATE) 'DOING) (\MS.SORRY))
    (LET* ((RELATION (MSSET.FIRST PREDICATE)) (TYPE (\MS.TYPEFOR RELATION (MSSET.SECOND PREDICATE))))
      (COND ((EQ (MSRELATION.VERB RELATION) 'CONTAIN) (\MS.SORRY "can't SHOW or EDIT where things CONTAIN !"))
            ((EQ (MSRELATION.MODIFIER RELATION) 'SOMEHOW)
             (\MS.SORRY "can't SHOW or EDIT where things CALL SOMEHOW!")))
      (CONS (COND ((EQ (MSRELATION.VERB RELATION) 'BIND) '(BIND)) (T (\MS.TABLES RELATION TYPE)))
            (\MS.VALUE (MSSET.SECOND PREDICATE) TYPE)))))

(\MS.SITESIN
  (LAMBDA (DEFINITION FN)
    (* The forms where what is wanted happens. One that is not in the source has the form that stands for it.)
    (LET (\MS.SITES \MS.UNSURE)
      (\MS.ANALYSIS DEFINITION FN)
      (\MS.WALK DEFINITION (FUNCTION \MS.NOTESITE))
      (for SITE in (DREVERSE \MS.SITES)
         collect (COND ((\CHAINTO (MSSITE.FORM SITE) DEFINITION) (LIST (MSSITE.FORM SITE))) (T SITE))))))

(\MS.NOTESITE
  (LAMBDA (TABLE NAME)
    (AND (FMEMB TABLE (CAR \MS.WANTED))
         (\MS.HASP (CDR \MS.WANTED) NAME)
         (NOT (FASSOC \MS.PARENT \MS.SITES))
         (push \MS.SITES (CONS \MS.PARENT \MS.UNDER)))))

(\MS.SHOWSITES
  (LAMBDA (FN)
    (FRESHLINE)
    (printout NIL .P2 FN " :" T)
    (LET ((DEFINITION (\MS.DEFINITION FN)))
      (OR DEFINITION (printout NIL 3 "{its source cannot be found}" T))
      (for SITE in (AND DEFINITION (\MS.SITESIN DEFINITION FN))
         do (printout NIL 3 .P2 (\MS.OUTLINE (MSSITE.FORM SITE) 3) T)
            (AND (MSSITE.UNDER SITE)
                 (printout NIL 3 "{under " .P2 (\MS.OUTLINE (MSSITE.UNDER SITE) 3) "}" T))))))

(\MS.OUTLINE
  (LAMBDA (X DEPTH)
    (COND ((NLISTP X) X)
          ((EQ DEPTH 0) '&)
          (T (NCONC (for PART in X collect (\MS.OUTLINE PART (SUB1 DEPTH))) (CDR (LAST X)))))))

(\MS.EDITSITES
  (LAMBDA (FN COMS)
    (COND ((AND (NOT (\EXPROF FN)) (WHEREIS FN))
           (\MS.SAY "loading from " (\SOURCEFILEOF FN))
           (LOADFNS (LIST FN) (CAR (WHEREIS FN)) 'PROP)))
    (LET ((DEFINITION (\EXPROF FN)) FORMS)
      (for SITE in (AND DEFINITION (\MS.SITESIN DEFINITION FN))
         do (pushnew FORMS (OR (MSSITE.UNDER SITE) (MSSITE.FORM SITE))))
      (* An earlier change may have taken a later place away.)
      (\MS.EDIT FN (for FORM in (DREVERSE FORMS)
                      collect `(ORR (^ ,@(AND (NEQ FORM DEFINITION) `((F (== ,@FORM) T)))
                                       P
                                       (ORR ,COMS ((E (\MS.SAY "failed") T))))
                                    NIL))))))

(\MS.EDIT
  (LAMBDA (FN COMS)
    (FRESHLINE T)
    (\MS.SAY FN " :")
    (COND ((ERRORSET (LIST '\EDITF (KWOTE FN) (KWOTE COMS)) T) (PRINT FN T T))
          (T (\MS.SAY "failed")))
    (LET (MSPRINTFLG)
      (AND (\MS.ENTRY FN) (\MS.UPDATE FN)))))

(\MS.HELP
  (LAMBDA NIL
    (printout NIL
      "ANALYZE set    REANALYZE set    ERASE [set]    DESCRIBE set    CHECK [files]" T
      "set verb set   set IS set       WHO DOES set verb              FOR var set DO form" T
      "SHOW WHERE set verb set         EDIT [WHERE] set [verb set] [- commands]" T
      "SHOW PATHS options              Any of them may end with OUTPUT file." T T
      "verbs    CALL [SOMEHOW, DIRECTLY, INDIRECTLY, FOR EFFECT, FOR VALUE, AS A PREDICATE]" T
      "         USE SET SMASH TEST REFERENCE [FREELY, LOCALLY]" T
      "         USE AS A PROPERTY, RECORD, FIELD or CLISP WORD" T
      "         BIND  FETCH  REPLACE  CREATE  CONTAIN  DECLARE [AS SPECVAR or LOCALVAR]" T
      "sets     name  'name  (names)  WHO  ANY  KNOWN  THOSE  IN form  @ test  LIKE pattern" T
      "         CALLING set  CALLED BY set  THAT CALLS set, and so for every verb" T
      "         ON files  ON PATH options  FIELDS OF records  ENTRIES OF functions" T
      "         WHICH FUNCTIONS, VARIABLES, PROPERTIES, RECORDS, FIELDS or FILES" T
      "         NOT set    set AND set    set OR set" T
      "options  FROM, TO, AVOIDING, AMONG, NOTRACE or SEPARATE set    LINELENGTH n" T)))
)
STOP
