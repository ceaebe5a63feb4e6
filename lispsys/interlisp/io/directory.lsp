(* Lists of files. A file group is a name in which a star or an escape stands for
   any characters and ? for any one; or two groups joined by +, * or -, for their
   union, intersection or difference.)

(SPECVARS \OUTPUT \DIRCOLUMNS \DIRVALUE)

(* Short forms of the commands of DIRECTORY.)
(SETQ DIRCOMMANDS
      '((- . PAUSE) (AU . AUTHOR) (DA . WRITEDATE) (DATE . WRITEDATE) (TI . WRITEDATE) (DEL . DELETE)
        (OU . OUT) (PR . PROTECTION) (SI . SIZE) (OLD OLDERTHAN 90) (COLLECT? PROMPT "collect" COLLECT)
        (DEL? . DELETE?) (DELETE? PROMPT "delete" DELETE)))

(DEFINEQ

(DIRECTORYNAME
  (LAMBDA (DIRNAME FLG)
    (* The full name of a directory, or NIL if there is none such. T stands for the connected one, and NIL
       gives the name of the user. It is a string, or if FLG is T an atom.)
    (COND ((MEMB DIRNAME '(NIL T)) (USERNAME DIRNAME FLG))
          ((SETQ DIRNAME (DIRECTORYNUMBER DIRNAME)) (USERNAME DIRNAME FLG)))))

(DIRECTORYNUMBER
  (LAMBDA (DIRNAME)
    (* The monitor's number for a directory, or NIL if there is none such.)
    (LET ((RESULT (\JSYS JS.RCDIR (XWD RC.EMO 0)
                         (COND ((EQ DIRNAME T) (USERNAME T))
                               ((NULL DIRNAME) (CONCAT "<" (USERNAME) ">"))
                               ((STRPOSL '(< :) DIRNAME) (\QUOTENAME DIRNAME))
                               (T (CONCAT "<" DIRNAME ">"))))))
      (AND (JSYS.DONE RESULT) (ZEROP (LOGAND (JSYS.AC1 RESULT) (XWD RC.FAILED 0))) (JSYS.AC3 RESULT)))))

(USERNAMEP
  (LAMBDA (NAME)
    (* T if there is a user of that name.)
    (AND (USERNUMBER NAME) T)))

(DIRECTORYNAMEP
  (LAMBDA (DIRNAME)
    (* T if there is a directory of that name.)
    (AND (DIRECTORYNAME DIRNAME) T)))

(HOSTNAME
  (LAMBDA NIL
    (* The name of this machine on the network: NIL, as it is on none.)
    NIL))

(HOSTNUMBER
  (LAMBDA NIL
    (* Its number on the network: NIL, likewise.)
    NIL))

(LOADAV
  (LAMBDA NIL
    (* The load average: NIL, as the monitor keeps none.)
    NIL))

(CNDIR
  (LAMBDA (DIRNAME)
    (* Connects to a directory, and gives its full name.)
    (PROG ((NAME (OR (DIRECTORYNAME (OR DIRNAME (USERNAME))) (ERROR "not a directory" DIRNAME)))
           (BLOCK (ARRAY 3 3)))
          (SETA BLOCK 1 (DIRECTORYNUMBER NAME))
          (SETA BLOCK 3 -1)
          (OR (JSYS.DONE (\JSYS JS.ACCES (XWD AC.CON 3) BLOCK)) (ERROR (ERSTR) NAME))
          (RETURN NAME))))

(FILDIR
  (LAMBDA (FILEGROUP)
    (* The full names of the files that match FILEGROUP, as the monitor takes it.)
    (PROG ((RESULT (\JSYS JS.GTJFN (XWD (LOGOR GJ.OLD GJ.IFG GJ.SHT) 0) (\QUOTENAME (OR FILEGROUP "*.*"))))
           FILES)
           (OR (JSYS.DONE RESULT) (RETURN NIL))
      NEXT (SETQ FILES (CONS (\JFNNAME (LOGAND (JSYS.AC1 RESULT) HALF.WORD)) FILES))
           (* GNJFN releases the JFN when there are no more.)
           (AND (JSYS.DONE (\JSYS JS.GNJFN (JSYS.AC1 RESULT))) (GO NEXT))
           (RETURN (DREVERSE FILES)))))

(\FILEGROUP
  (LAMBDA (GROUP EXT VERSION)
    (* The files of a group. EXT and VERSION are for a name that has none.)
    (PROG (A B)
          (COND ((NLISTP GROUP) (RETURN (FILDIR (\WILDNAME (OR GROUP '*) EXT VERSION)))))
          (SETQ A (\FILEGROUP (CAR GROUP) EXT VERSION))
          (OR (CDR GROUP) (RETURN A))
          (SETQ B (\FILEGROUP (CDDR GROUP) EXT VERSION))
          (RETURN (SELECTQ (CADR GROUP)
                    ((+ OR) (NCONC A (LDIFFERENCE B A)))
                    ((AND *) (INTERSECTION A B))
                    (- (LDIFFERENCE A B))
                    (ERROR "not a file group" GROUP))))))

(\WILDNAME
  (LAMBDA (NAME EXT VERSION)
    (* NAME with the wild characters of the monitor, and all of its fields.)
    (PROG ((CODES (SUBLIS '((CH.ALTMODE . CH.STAR) (CH.QUERY . CH.PERCENT) (CH.SEMICOLON . CH.DOT))
                          (CHCON NAME))) DOTS)
          (AND (MEMB (CAR (LAST CODES)) '(NIL CH.SLASH CH.COLON CH.GREATER))
               (SETQ CODES (NCONC1 CODES CH.STAR)))
          (MAPC CODES (FUNCTION (LAMBDA (CODE)
                        (SELECTQ CODE
                          (CH.DOT (SETQ DOTS (CONS T DOTS)))
                          ((CH.SLASH CH.GREATER) (SETQ DOTS NIL))
                          NIL))))
          (RETURN (CONCAT (\CODESTRING CODES)
                          (COND (DOTS "") (T (CONCAT "." (OR EXT '*))))
                          (COND ((CDR DOTS) "") (T (CONCAT "." (OR VERSION '*)))))))))

(DIRECTORY
  (LAMBDA (FILES COMMANDS DEFAULTEXT DEFAULTVERS)
    (* Obeys COMMANDS for each file of a group, until one of them says no. The value is the list of the files
       for which COLLECT was reached, as it is for all when there are no commands; or the pages that COUNTSIZE
       has added up.)
    (RESETLST
      (LET* ((STEPS (\DIRSTEPS (OR (MKLIST COMMANDS) '(COLLECT))))
             (OUT (CADR (ASSOC 'OUT STEPS)))
             (\DIRCOLUMNS (OR (CADR (ASSOC 'COLUMNS STEPS)) 1))
             (\DIRVALUE (AND (ASSOC 'COUNTSIZE STEPS) 0))
             (GROUP (\FILEGROUP FILES DEFAULTEXT DEFAULTVERS))
             (\OUTPUT T))
        (COND ((AND OUT (NULL (SETQ \OUTPUT (OPENP OUT 'OUTPUT))))
               (RESETSAVE NIL (LIST 'CLOSEF? (SETQ \OUTPUT (OPENFILE OUT 'OUTPUT))))))
        (MAP GROUP (FUNCTION (LAMBDA (TAIL) (\DIRCOMMANDS (CAR TAIL) STEPS (CDR TAIL)))))
        (AND (IGREATERP \DIRCOLUMNS 1) (FRESHLINE))
        (OR (NUMBERP \DIRVALUE) (DREVERSE \DIRVALUE))))))

(\DIRSTEPS
  (LAMBDA (COMMANDS)
    (* Each command in full, in a list with its argument. A wrong one is an error before anything is done.)
    (PROG (STEPS WORD)
      NEXT (OR COMMANDS (RETURN (DREVERSE STEPS)))
           (SETQ WORD (CAR COMMANDS))
           (SETQ COMMANDS (CDR COMMANDS))
           (COND ((CDR (ASSOC WORD DIRCOMMANDS))
                  (SETQ COMMANDS (APPEND (MKLIST (CDR (ASSOC WORD DIRCOMMANDS))) COMMANDS)))
                 ((MEMB WORD '(@ PROMPT OUT BY OLDERTHAN OLDVERSIONS TRIMTO COLUMNS))
                  (OR COMMANDS (ERROR "no argument follows the directory command" WORD))
                  (SETQ STEPS (CONS (LIST WORD (CAR COMMANDS)) STEPS))
                  (SETQ COMMANDS (CDR COMMANDS)))
                 ((OR (STRINGP WORD)
                      (MEMB WORD '(P PP COLLECT COUNTSIZE DELETE PAUSE SIZE LENGTH BYTESIZE AUTHOR PROTECTION
                                   WRITEDATE READDATE CREATIONDATE)))
                  (SETQ STEPS (CONS (LIST WORD) STEPS)))
                 (T (ERROR "not a directory command" WORD)))
           (GO NEXT))))

(\DIRCOMMANDS
  (LAMBDA (FILE STEPS LATER)
    (* Obeys the commands for one file. LATER has the files that follow it in the group.)
    (PROG (WORD ARGUMENT PRINTED)
      NEXT (SETQ WORD (CAAR STEPS))
           (SETQ ARGUMENT (CADR (CAR STEPS)))
           (SETQ STEPS (CDR STEPS))
           (AND (SELECTQ WORD
                  (NIL NIL)
                  ((OUT COLUMNS) T)
                  (COLLECT (OR (NUMBERP \DIRVALUE) (SETQ \DIRVALUE (CONS FILE \DIRVALUE))))
                  (COUNTSIZE (SETQ \DIRVALUE (IPLUS \DIRVALUE (GETFILEINFO FILE 'SIZE))))
                  (DELETE (DELFILE FILE) T)
                  (PAUSE (READC T) T)
                  (PROMPT (EQ (ASKUSER NIL NIL (LIST ARGUMENT FILE)) 'Y))
                  (BY (STREQUAL (U-CASE (MKSTRING ARGUMENT)) (GETFILEINFO FILE 'AUTHOR)))
                  (OLDERTHAN
                   (IGREATERP (IDIFFERENCE (IDATE) (GETFILEINFO FILE 'IWRITEDATE)) (XWD ARGUMENT 0)))
                  (OLDVERSIONS (\NEWERP FILE LATER ARGUMENT))
                  (TRIMTO (NOT (AND (\NEWERP FILE LATER ARGUMENT) (DELFILE FILE))))
                  (@ (\DIRTEST FILE ARGUMENT))
                  (PROGN (AND PRINTED (TAB (IMAX 32 (ITIMES 8 (IQUOTIENT (IPLUS (POSITION) 9) 8)))))
                         (PRIN1 (SELECTQ WORD
                                  (P FILE)
                                  (PP (PACKFILENAME 'VERSION NIL 'BODY FILE))
                                  (PROTECTION (\DIGITS (GETFILEINFO FILE WORD) 8))
                                  (OR (STRINGP WORD) (GETFILEINFO FILE WORD))))
                         (SETQ PRINTED T)))
                (GO NEXT))
           (AND PRINTED (LET* ((WIDTH (IMAX 1 (IQUOTIENT (LINELENGTH) \DIRCOLUMNS)))
                               (COLUMN (ADD1 (IQUOTIENT (POSITION) WIDTH))))
                          (COND ((ILESSP COLUMN \DIRCOLUMNS) (TAB (ITIMES COLUMN WIDTH))) (T (TERPRI))))))))

(\NEWERP
  (LAMBDA (FILE LATER COUNT)
    (* True if FILE has at least COUNT newer generations. The monitor lists those next after it.)
    (OR (ILEQ COUNT 0)
        (AND (SETQ LATER (CAR (NTH LATER COUNT)))
             (EQ (PACKFILENAME 'VERSION NIL 'BODY FILE) (PACKFILENAME 'VERSION NIL 'BODY LATER))
             (IGREATERP (FILENAMEFIELD LATER 'VERSION) (FILENAMEFIELD FILE 'VERSION))))))

(\DIRTEST
  (LAMBDA (FILENAME TEST)
    (* TEST is a function of the name, or of a JFN and the name, or a form that uses FILENAME and JFN.)
    (DECLARE (SPECVARS FILENAME))
    (COND ((AND (FNTYP TEST) (NEQ (NARGS TEST) 2)) (APPLY* TEST FILENAME))
          (T (RESETLST (LET ((JFN (\FILEJFN FILENAME 'OLD)))
                         (DECLARE (SPECVARS JFN))
                         (RESETSAVE NIL (LIST 'RLJFN JFN))
                         (COND ((FNTYP TEST) (APPLY* TEST JFN FILENAME)) (T (EVAL TEST)))))))))
)

(PUTD 'CONNECTDIR (GETD 'CNDIR))
STOP
