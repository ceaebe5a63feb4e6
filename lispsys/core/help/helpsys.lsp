(* Help on a function, and the search for names. gather.lsp says how the texts are kept.)

(* The oblist of a dialect; and the stored text of the first screen.)
(SETQ \HELPOBLIST NIL)
(SETQ \WELCOME NIL)

(\FIELDS HELPENTRY (ARGUMENTS . DESCRIPTION))

(DEFINEQ

(\HELP.LOOKUP
  (LAMBDA (KEY)
    (PROG ((SECTIONS \HELPTEXTS) TEXT START BAR)
      LP  (OR SECTIONS (RETURN NIL))
          (SETQ TEXT (\FETCHTEXT (ELT (CAR SECTIONS) (\HELP.BUCKET KEY))))
          (SETQ SECTIONS (CDR SECTIONS))
          (OR (SETQ START (STRPOS (CONCAT (CHARACTER CH.LF) "|" KEY "|") TEXT NIL NIL NIL T)) (GO LP))
          (SETQ BAR (STRPOS "|" TEXT START))
          (RETURN (CONS (SUBSTRING TEXT START (SUB1 BAR))
                        (SUBSTRING TEXT (ADD1 BAR) (SUB1 (OR (STRPOS (CHARACTER CH.LF) TEXT BAR) 0))))))))

(\HELP.OWNENTRY
  (LAMBDA (NAME)
    (\HELP.LOOKUP (COND ((AND \HELPOBLIST (EQ NAME (\FINDATOM NAME \HELPOBLIST))) (CONCAT "#" NAME))
                        (T (MKSTRING NAME))))))

(\HELP.ENTRY
  (LAMBDA (NAME)
    (* The help for a name. The user's own function has its first comment, and not what the system's had.)
    (LET* ((DEFINITION (GETD NAME))
           (SOURCE (COND ((EXPRP NAME) DEFINITION) ((CCODEP NAME) (GETPROP NAME 'EXPR)))))
      (COND ((\HELP.USERSP NAME) (CONS (\HELP.PARAMETERS (ARGLIST NAME)) (\HELP.FIRSTCOMMENT SOURCE)))
            ((\HELP.OWNENTRY NAME))
            (DEFINITION (OR (\HELP.PATHENTRY NAME) (\HELP.ALIASENTRY NAME)))))))

(\HELP.USERSP
  (LAMBDA (NAME)
    (COND ((CCODEP NAME) (NOT (\SYSTEMCODEP (GETD NAME))))
          (T (AND (MEMB (CAR (LISTP (GETD NAME))) '(LAMBDA NLAMBDA)) (NOT (\HELP.OWNENTRY NAME)))))))

(\HELP.PARAMETERS
  (LAMBDA (PARAMETERS)
    (COND ((LISTP PARAMETERS) (SUBSTRING (MKSTRING PARAMETERS) 2 -2))
          (PARAMETERS "..."))))

(\HELP.FIRSTCOMMENT
  (LAMBDA (DEFINITION)
    (* The editor's date is no description.)
    (LET ((COMMENT (CAR (SOME (CDDR (LISTP DEFINITION))
                              (FUNCTION (LAMBDA (FORM)
                                          (AND (EQ (CAR (LISTP FORM)) '*)
                                               (NOT (AND (GETD 'EDITDATE?) (EDITDATE? FORM))))))))))
      (AND (CDR COMMENT) (SUBSTRING (MKSTRING (CDR COMMENT)) 2 -2)))))

(\HELP.PATHENTRY
  (LAMBDA (NAME)
    (* CADR and its kin say in their names what they do.)
    (PROG ((AT 2) (TEXT "The "))
          (OR (AND (\HELP.BEGINSP "C" NAME) (EQ (STRPOS "R" NAME) (NCHARS NAME))) (RETURN NIL))
      LP  (OR (STRPOS (SUBSTRING NAME AT AT) "AD") (RETURN NIL))
          (SETQ TEXT (CONCAT TEXT "C" (SUBSTRING NAME AT AT) "R of "))
          (AND (EQ (SETQ AT (ADD1 AT)) (NCHARS NAME)) (RETURN (CONS "X" (CONCAT TEXT "X."))))
          (SETQ TEXT (CONCAT TEXT "the "))
          (GO LP))))

(\HELP.ALIASENTRY
  (LAMBDA (NAME)
    (* The entry of another name for the same definition.)
    (LET ((DEFINITION (GETD NAME)) ENTRY)
      (SOME (\HELP.ATOMS T)
            (FUNCTION (LAMBDA (OTHER)
                        (AND (GETD OTHER) (EQUAL (GETD OTHER) DEFINITION)
                             (SETQ ENTRY (\HELP.OWNENTRY OTHER))))))
      ENTRY)))

(\HELP.ATOMS
  (LAMBDA (HOSTTOO)
    (NCONC (AND \HELPOBLIST (\OBATOMS \HELPOBLIST))
           (AND (OR HOSTTOO (NULL \HELPOBLIST)) (\OBATOMS (GETTOPVAL '\OBLIST))))))

(HELPSYS
  (LAMBDA (NAME)
    (* Prints the arguments of a function and what it does. The value is its name, or NIL if it has no help.
       With no name, prints how to begin.)
    (LET* ((FOUND (AND NAME (\HELP.NAMED NAME))) (ENTRY (AND FOUND (\HELP.ENTRY FOUND))))
      (FRESHLINE T)
      (COND ((NULL NAME) (PRIN3 (\FETCHTEXT \WELCOME) T) (TERPRI T))
            (ENTRY (PRIN1 "(" T)
                   (PRIN2 FOUND T T)
                   (PRIN1 (COND ((HELPENTRY.ARGUMENTS ENTRY) (CONCAT " " (HELPENTRY.ARGUMENTS ENTRY) ")"))
                                (T ")")) T)
                   (\HELP.FILL (OR (HELPENTRY.DESCRIPTION ENTRY) "It has no comment that says what it does.")
                               2)
                   FOUND)
            (T
             (\HELP.FILL (CONCAT NAME " is no function. APROPOS lists the names that contain a word.") 0))))))

(\HELP.NAMED
  (LAMBDA (NAME)
    (* The atom with that name, in upper or else lower case if it has no help as it is.)
    (CAR (SOME (MAPCAR (LIST NAME (U-CASE (MKSTRING NAME)) (L-CASE (MKSTRING NAME)))
                       (FUNCTION (LAMBDA (TEXT) (\FINDATOM (MKSTRING TEXT) \HELPOBLIST))))
               (FUNCTION (LAMBDA (ATOM) (AND ATOM (\HELP.ENTRY ATOM))))))))

(\HELP.FILL
  (LAMBDA (TEXT INDENT)
    (* Prints the text as a paragraph, on lines of its own.)
    (PROG ((WIDTH (IDIFFERENCE (IMIN (LINELENGTH) 100) INDENT)) END)
      LP  (FRESHLINE T)
          (AND (EQ 0 (NCHARS TEXT)) (RETURN NIL))
          (SETQ END (IMIN WIDTH (NCHARS TEXT)))
      BACK (COND ((AND (IGREATERP END 1) (NOT (MEMB (NTHCHARCODE TEXT (ADD1 END)) '(NIL CH.SPACE))))
                  (SETQ END (SUB1 END))
                  (GO BACK)))
          (SPACES INDENT T)
          (PRIN1 (SUBSTRING TEXT 1 END) T)
          (SETQ TEXT (\HELP.FROM TEXT (ADD1 END)))
          (GO LP))))

(APROPOS
  (LAMBDA (TEXT ALLFLG)
    (* The sorted list of the functions and variables whose names contain TEXT, in either case. ALLFLG adds
       the system's own, which begin with a backslash.)
    (SETQ TEXT (U-CASE (MKSTRING TEXT)))
    (SORT (SUBSET (\HELP.ATOMS)
                  (FUNCTION (LAMBDA (ATOM)
                              (AND (OR (GETD ATOM) (NEQ (GETTOPVAL ATOM) 'NOBIND)
                                       (GETMACROPROP ATOM '(MACRO \MACRO)))
                                   (OR ALLFLG (\HELP.PUBLICP ATOM))
                                   (STRPOS TEXT (U-CASE (MKSTRING ATOM))))))))))

(\HELP.PUBLICP
  (LAMBDA (NAME)
    (* False of the system's own names, and of those such as FOOA0001 that the compiler makes.)
    (NOT (OR (\HELP.BEGINSP "\" NAME) (STRPOS "A00" NAME -5 NIL T)))))

(\HELP.MISSING
  (LAMBDA NIL
    (* The public functions that have no help. The tests want there to be none.)
    (SORT (SUBSET (\HELP.ATOMS)
                  (FUNCTION (LAMBDA (ATOM)
                              (AND (GETD ATOM)
                                   (\HELP.PUBLICP ATOM)
                                   (NULL (HELPENTRY.DESCRIPTION (\HELP.ENTRY ATOM))))))))))

(\HELP.COMMAND
  (LAMBDA (WORD LINE)
    (* Obeys help, ?, exit or quit at a top level, given the rest of the line.)
    (COND ((MEMB (MKATOM (U-CASE (MKSTRING WORD))) '(EXIT QUIT)) (LOGOUT))
          (LINE (MAPC (NLAMBDA.ARGS LINE) (FUNCTION HELPSYS)))
          (T (HELPSYS)))))
)
STOP
