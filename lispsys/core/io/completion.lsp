(* What Tab does in the line editor: it completes the names of atoms, and of files where one is expected.)

(SPECVARS \LEFT \RIGHT \CURSOR \EDITTABLE)

(* JFNS: the name and the type; and before them the directory.)
(\CONSTANTS (JFNS.NAMEANDTYPE 1100Q) (JFNS.DIRECTORY 10000Q))

(DEFINEQ

(\COMPLETE
  (LAMBDA NIL
    (* Tab completes the atom before the cursor as far as it can, and else lists the choices. Where there is
       no atom, or a list follows at once as in pasted text, it is white space.)
    (PROG ((START \LEFT) PREFIX NAMES COMMON)
      LP  (COND ((AND (SMALLP (CAR START)) (\WORDCHARP (CAR START) \EDITTABLE)
                      (NEQ (\EDITCLASS (CAR START)) SY.MACRO))
                 (SETQ PREFIX (CONS (CAR START) PREFIX))
                 (SETQ START (CDR START))
                 (GO LP))
                ((OR (AND (NULL PREFIX)
                          (NOT (AND (MEMB (CAR START) '(CH.QUOTE CH.STRINGQUOTE)) (\WANTSFILEP START))))
                     (AND (\KEYSWAITING) (MEMB (\PEEKKEY) '(40 91 34))))
                 (\TTYMODES NIL T)
                 (RETURN (\TYPECHAR CH.SPACE))))
          (\TTYMODES NIL T)
          (SETQ NAMES (COND ((\WANTSFILEP START) (\FILECOMPLETIONS (\CODESTRING PREFIX)))
                            (T (MAPCAR (OR (\COMPLETIONS PREFIX NIL) (\COMPLETIONS PREFIX T))
                                       (FUNCTION (LAMBDA (ATOM) (MKSTRING ATOM T \EDITTABLE)))))))
          (OR NAMES (RETURN (\BOUT T CH.BELL)))
          (SETQ COMMON (CHCON (CAR NAMES)))
          (PROG ((REST (CDR NAMES)))
            LP  (COND (REST (SETQ COMMON (\SHAREDCODES COMMON (CHCON (CAR REST))))
                            (SETQ REST (CDR REST))
                            (GO LP))))
          (COND ((OR (NULL (CDR NAMES)) (IGREATERP (LENGTH COMMON) (LENGTH PREFIX)))
                 (\DELETELEFTTO START)
                 (\TYPECODES COMMON))
                (T (\LISTCHOICES (SORT NAMES)))))))

(\WANTSFILEP
  (LAMBDA (BEFORE)
    (* True if the text before a word, backwards, has the word as the first argument of a function that takes
       a file, or in a list that is. The function may stand before the parenthesis too.)
    (PROG (WORD)
      BLANK (COND ((MEMB (CAR BEFORE) '(CH.SPACE CH.QUOTE CH.STRINGQUOTE CH.LPAREN))
                   (SETQ BEFORE (CDR BEFORE))
                   (GO BLANK)))
      WORD (COND ((AND (SMALLP (CAR BEFORE)) (\WORDCHARP (CAR BEFORE) \EDITTABLE))
                  (SETQ WORD (CONS (CAR BEFORE) WORD))
                  (SETQ BEFORE (CDR BEFORE))
                  (GO WORD)))
          (RETURN (AND WORD
                       (STRPOS (CONCAT " " (U-CASE (\CODESTRING WORD)) " ")
                               (CONCAT " LOAD LOAD? LOADFROM LOADCOMP FILESLOAD READFILE TCOMPL BCOMPL"
                                       " RECOMPILE BRECOMPILE MAKEFILE INFILE INFILEP OUTFILE IOFILE OPEN"
                                       " OPENFILE SYSIN SYSOUT DRIBBLE DELFILE RENAMEFILE COPYFILE FILDIR"
                                       " DIR QC-FILE-LOAD ")))))))

(\FILECOMPLETIONS
  (LAMBDA (PREFIX)
    (* The names of the files that begin so, each with its directory if the prefix has one.)
    (PROG ((FILES (\JSYS JS.GTJFN (XWD (LOGOR GJ.OLD GJ.IFG GJ.SHT) 0)
                         (CONCAT PREFIX (COND ((STRPOS "." PREFIX (STRPOS ">" PREFIX)) "*") (T "*.*")))))
           (FIELDS (XWD (LOGOR JFNS.NAMEANDTYPE (COND ((STRPOS "<" PREFIX) JFNS.DIRECTORY) (T 0))) 1))
           NAMES NAME)
          (OR (JSYS.DONE FILES) (RETURN NIL))
      LP  (SETQ NAME (JSYS.TEXT (\JSYS JS.JFNS T (LOGAND (JSYS.AC1 FILES) HALF.WORD) FIELDS)))
          (SETQ NAMES (CONS (COND ((STRPOS "." NAME -1) (SUBSTRING NAME 1 -2)) (T NAME)) NAMES))
          (AND (JSYS.DONE (\JSYS JS.GNJFN (JSYS.AC1 FILES))) (GO LP))
          (RETURN NAMES))))

(\COMPLETIONS
  (LAMBDA (PREFIX ANYCASE)
    (* The atoms in use whose names begin with these codes.)
    (PROG ((ATOMS (\OBATOMS NIL)) NAMES ATOM REST I CODE)
          (AND (NEQ 0 (LOGAND (ELT \EDITTABLE RT.OPTIONS) RT.DOWNCASE)) (SETQ ANYCASE T))
      LP  (OR ATOMS (RETURN NAMES))
          (SETQ ATOM (CAR ATOMS))
          (SETQ ATOMS (CDR ATOMS))
          (SETQ REST PREFIX)
          (SETQ I 0)
      CHAR (COND ((NULL REST)
                  (AND (OR (FGETD ATOM) (BOUNDP ATOM) (GETPROPLIST ATOM)) (SETQ NAMES (CONS ATOM NAMES))))
                 ((AND (SETQ CODE (NTHCHARCODE ATOM (SETQ I (ADD1 I))))
                       (OR (EQ CODE (CAR REST))
                           (AND ANYCASE (IGREATERP CODE 64) (ILESSP CODE 91)
                                (EQ (IPLUS CODE 32) (CAR REST)))))
                  (SETQ REST (CDR REST))
                  (GO CHAR)))
          (GO LP))))

(\SHAREDCODES
  (LAMBDA (X Y)
    (AND X (EQ (CAR X) (CAR Y)) (CONS (CAR X) (\SHAREDCODES (CDR X) (CDR Y))))))

(\LISTCHOICES
  (LAMBDA (NAMES)
    (\MOVECURSOR (IPLUS \CURSOR (\COLUMNS \RIGHT)))
    (TERPRI T)
    (PROG ((ROOM 60))
      LP  (COND ((NULL NAMES))
                ((EQ ROOM 0) (PRIN1 (CONCAT "and " (LENGTH NAMES) " more") T))
                (T (PRIN1 (CAR NAMES) T)
                   (OR (IGREATERP (IPLUS (POSITION T) 2) (LINELENGTH)) (SPACES 2 T))
                   (SETQ NAMES (CDR NAMES))
                   (SETQ ROOM (SUB1 ROOM))
                   (GO LP))))
    (\RETYPELINE)))
)
