(* The fields of a file name, what the monitor knows about a file, and searching and copying bytes.)

(GLOBALVARS DIRECTORIES \OPENFILES COMPILE.EXT)

(RPAQ? DIRECTORIES '(NIL LISPUSERS))
(RPAQ? COMPILE.EXT 'COM)

(DEFINEQ

(UNPACKFILENAME
  (LAMBDA (FILENAME)
    (* A property list of the fields that FILENAME has: STRUCTURE, DIRECTORY, NAME, EXTENSION and VERSION.)
    (PROG ((REST (MKSTRING (OR FILENAME ""))) FIELDS AT VERSION)
          (COND ((SETQ AT (STRPOS ":" REST))
                 (SETQ FIELDS (LIST 'STRUCTURE (SUBATOM REST 1 AT)))
                 (SETQ REST (\TEXTAFTER REST AT))))
          (COND ((AND (EQ (CHCON1 REST) 60) (SETQ AT (STRPOS ">" REST)))
                 (SETQ FIELDS (NCONC FIELDS (LIST 'DIRECTORY (SUBATOM REST 2 (SUB1 AT)))))
                 (SETQ REST (\TEXTAFTER REST AT))))
          (COND ((AND (SETQ AT (OR (STRPOS ";" REST) (\LASTDOT REST)))
                      (OR (STRPOS ";" REST)
                          (AND (NEQ AT (STRPOS "." REST))
                               (OR (EQ AT (NCHARS REST)) (MEMB (SUBATOM REST (ADD1 AT)) '(*))
                                   (FIXP (SUBATOM REST (ADD1 AT)))))))
                 (SETQ VERSION (LIST 'VERSION (SUBATOM REST (ADD1 AT))))
                 (SETQ REST (\TEXTBEFORE REST AT))))
          (SETQ AT (\LASTDOT REST))
          (RETURN (NCONC FIELDS
                         (AND (NEQ AT 1) (NEQ 0 (NCHARS REST))
                              (LIST 'NAME (SUBATOM REST 1 (AND AT (SUB1 AT)))))
                         (AND AT (LIST 'EXTENSION (SUBATOM REST (ADD1 AT))))
                         VERSION)))))

(\TEXTAFTER
  (LAMBDA (TEXT AT)
    (OR (SUBSTRING TEXT (ADD1 AT)) "")))

(\TEXTBEFORE
  (LAMBDA (TEXT AT)
    (COND ((EQ AT 1) "") (T (SUBSTRING TEXT 1 (SUB1 AT))))))

(\LASTDOT
  (LAMBDA (TEXT)
    (PROG (AT NEXT)
      LP  (OR (SETQ NEXT (STRPOS "." TEXT (ADD1 (OR AT 0)))) (RETURN AT))
          (SETQ AT NEXT)
          (GO LP))))

(FILENAMEFIELD
  (LAMBDA (FILENAME FIELDNAME)
    (* One field of FILENAME.)
    (LISTGET (UNPACKFILENAME FILENAME) (COND ((EQ FIELDNAME 'DEVICE) 'STRUCTURE) (T FIELDNAME)))))

(PACKFILENAME
  (LAMBDA N
    (* A file name made of fields, given as arguments or as a list: name, value, name, value... The first
       mention of a field counts. BODY gives all the fields of a name.)
    (PROG (REST FIELDS NAME DEVICE DIRECTORY EXTENSION VERSION)
          (RPTQ N (SETQ REST (CONS (ARG N RPTN) REST)))
          (AND (EQ N 1) (SETQ REST (CAR REST)))
      LP  (COND ((LISTP REST)
                 (SETQ NAME (CAR REST))
                 (SELECTQ NAME
                   (BODY (SETQ REST (APPEND (UNPACKFILENAME (CADR REST)) (CDDR REST))) (GO LP))
                   (DEVICE (SETQ NAME 'STRUCTURE))
                   ((STRUCTURE DIRECTORY NAME EXTENSION VERSION HOST TEMPORARY PROTECTION ACCOUNT))
                   (\ERROR ER.ARG NAME))
                 (OR (ASSOC NAME FIELDS) (SETQ FIELDS (CONS (CONS NAME (CADR REST)) FIELDS)))
                 (SETQ REST (CDDR REST))
                 (GO LP)))
          (SETQ DEVICE (CDR (ASSOC 'STRUCTURE FIELDS)))
          (SETQ DIRECTORY (CDR (ASSOC 'DIRECTORY FIELDS)))
          (SETQ EXTENSION (CDR (ASSOC 'EXTENSION FIELDS)))
          (SETQ VERSION (CDR (ASSOC 'VERSION FIELDS)))
          (RETURN (PACK (NCONC (AND DEVICE (CONS DEVICE (AND (NEQ (NTHCHAR DEVICE -1) ':) (LIST ":"))))
                               (AND DIRECTORY (COND ((MEMB (NTHCHAR DIRECTORY -1) '(> :)) (LIST DIRECTORY))
                                                    (T (LIST "<" DIRECTORY ">"))))
                               (LIST (OR (CDR (ASSOC 'NAME FIELDS)) ""))
                               (AND (OR EXTENSION VERSION) (LIST "." (OR EXTENSION "")))
                               (AND VERSION (LIST "." VERSION))))))))

(NAMEFIELD
  (LAMBDA (FILE SUFFIXFLG DIRFLG)
    (* The name field of FILE, with its extension if SUFFIXFLG is true and its directory if DIRFLG is.
       Either flag may be ONLY.)
    (COND ((EQ DIRFLG 'ONLY) (FILENAMEFIELD FILE 'DIRECTORY))
          ((EQ SUFFIXFLG 'ONLY) (FILENAMEFIELD FILE 'EXTENSION))
          (T (PACKFILENAME 'DIRECTORY (AND DIRFLG (FILENAMEFIELD FILE 'DIRECTORY))
                           'NAME (FILENAMEFIELD FILE 'NAME)
                           'EXTENSION (AND SUFFIXFLG (FILENAMEFIELD FILE 'EXTENSION)))))))

(ROOTFILENAME
  (LAMBDA (NAME COMPFLG)
    (* NAME without directory and version. With COMPFLG, without the extension of a compiled file too.)
    (U-CASE (NAMEFIELD NAME (NOT (AND COMPFLG (EQ (U-CASE (FILENAMEFIELD NAME 'EXTENSION)) COMPILE.EXT)))))))

(FINDFILE
  (LAMBDA (FILE NSFLG DIRLST)
    (* The full name of FILE. If it names no directory, those of DIRLST or DIRECTORIES are searched.)
    (OR (INFILEP FILE)
        (AND FILE
             (OR (LITATOM FILE) (STRINGP FILE))
             (ILESSP (NCHARS FILE) 80)
             (NULL (FILENAMEFIELD FILE 'DIRECTORY))
             (PROG ((REST (OR DIRLST DIRECTORIES)))
               LP  (OR REST (RETURN NIL))
                   (RETURN (OR (AND (CAR REST) (INFILEP (PACKFILENAME 'DIRECTORY (CAR REST) 'BODY FILE)))
                               (PROGN (SETQ REST (CDR REST)) (GO LP)))))))))

(GTJFN
  (LAMBDA (FILE EXT V FLAGS)
    (* A JFN for FILE, with a default extension and version and the left half of GTJFN's flags; or NIL.)
    (LET ((RESULT (\JSYS JS.GTJFN (XWD (LOGOR 1 (OR FLAGS 0)) (OR V 0))
                         (\QUOTENAME (COND (EXT (PACKFILENAME 'BODY FILE 'EXTENSION EXT)) (T FILE))))))
      (AND (CAR RESULT) (LOGAND (CADR RESULT) HALF.WORD)))))

(RLJFN
  (LAMBDA (JFN)
    (* Release a JFN, or for -1 all that are not open.)
    (JSYS.DONE (\JSYS JS.RLJFN JFN))))

(JFNS
  (LAMBDA (JFN AC3)
    (* The name of a JFN's file, in the format AC3 of the monitor call if that is given.)
    (COND (AC3 (MKATOM (CAR (LAST (\JSYS JS.JFNS T JFN AC3))))) (T (\JFNNAME JFN)))))

(OPENF
  (LAMBDA (FILE X)
    (* Open FILE, a name or a JFN, with X as the second word of the monitor call OPENF.)
    (\OPENJFN (OR (SMALLP FILE)
                  (\FILEJFN FILE (SELECTQ (LOGAND X 320000Q) (100000Q 'NEW) (200000Q 'OLD) 'OLD/NEW)))
              FILE
              (LOGAND X HALF.WORD)
              (COND ((EQ 0 (LRSH X 30)) 36) (T (LRSH X 30))))))

(IOFILE
  (LAMBDA (FILE)
    (* Open FILE for both input and output.)
    (OPENFILE FILE 'BOTH 'OLD)))

(RANDACCESSP
  (LAMBDA (FILE)
    (* The full name of an open file, unless it is the terminal.)
    (SETQ FILE (\OPENNAME (OR FILE (INPUT)) 3))
    (AND (NEQ FILE T) FILE)))

(WHENCLOSE
  (LAMBDA N
    (* (WHENCLOSE file property value ...) gives an open file functions to call BEFORE and AFTER it is closed
       and in place of closing it at EOF. CLOSEALL with the value NO keeps it from that function.)
    (PROG ((FILE (\OPENNAME (ARG N 1) 3)) (I 2) PROP)
      LP  (OR (ILESSP I N) (RETURN FILE))
          (\FILEPROP FILE (SETQ PROP (ARG N I))
                     (SELECTQ PROP
                       (BEFORE (CONS (ARG N (ADD1 I)) (\FILEPROP FILE PROP)))
                       (AFTER (APPEND (\FILEPROP FILE PROP) (LIST (ARG N (ADD1 I)))))
                       ((EOF CLOSEALL STATUS) (ARG N (ADD1 I)))
                       (\ERROR ER.ARG PROP)))
          (SETQ I (IPLUS I 2))
          (GO LP))))

(\FDBWORD
  (LAMBDA (JFN OFFSET)
    (LET ((BLOCK (ARRAY 1 1)))
      (\JSYS JS.GTFDB JFN (XWD 1 OFFSET) BLOCK)
      (ELT BLOCK 1))))

(GETFILEINFO
  (LAMBDA (FILE ATTRIB)
    (* An attribute of a file: ACCESS, LENGTH, SIZE in pages, BYTESIZE, OPENBYTESIZE, or CREATIONDATE,
       WRITEDATE or READDATE, which are numbers with an I before the name.)
    (LET ((OPEN (OPENP FILE)) JFN)
      (COND ((EQ ATTRIB 'ACCESS)
             (AND OPEN (SELECTQ (CADDR (ASSOC OPEN \OPENFILES)) (1 'INPUT) (2 'OUTPUT) 'BOTH)))
            ((AND OPEN (EQ ATTRIB 'LENGTH)) (GETEOFPTR OPEN))
            (T (SETQ JFN (COND (OPEN (OPNJFN OPEN)) (T (\FILEJFN FILE 'OLD))))
               (PROG1 (SELECTQ ATTRIB
                        (LENGTH (\FDBWORD JFN 12Q))
                        (SIZE (LOGAND (\FDBWORD JFN 11Q) HALF.WORD))
                        (BYTESIZE (LOGAND (LRSH (\FDBWORD JFN 11Q) 24) 77Q))
                        (OPENBYTESIZE (AND OPEN (JSYS.AC2 (\JSYS JS.RFBSZ JFN))))
                        (ICREATIONDATE (\FDBWORD JFN 13Q))
                        (IWRITEDATE (\FDBWORD JFN 14Q))
                        (IREADDATE (\FDBWORD JFN 15Q))
                        (CREATIONDATE (GDATE (\FDBWORD JFN 13Q)))
                        (WRITEDATE (GDATE (\FDBWORD JFN 14Q)))
                        (READDATE (GDATE (\FDBWORD JFN 15Q)))
                        NIL)
                      (OR OPEN (RLJFN JFN))))))))

(FILEPOS
  (LAMBDA (X FILE START END SKIP TAIL)
    (* Search FILE for the characters of X, from START to END. SKIP matches any character. The value, and the
       new file pointer, is where the match begins or, with TAIL, ends. If there is none, the pointer is as it
       was.)
    (PROG ((PATTERN (MAPCONC (CHCON X)
                             (FUNCTION (LAMBDA (CODE) (COND ((EQ CODE 31) (LIST 13 10)) (T (LIST CODE)))))))
           (ANY (AND SKIP (CHCON1 SKIP)))
           (HERE (GETFILEPTR FILE))
           AT WINDOW CODE)
          (SETQ FILE (\OPENNAME (OR FILE (INPUT)) 1))
          (OR PATTERN (RETURN NIL))
          (SETFILEPTR FILE (SETQ AT (OR START HERE)))
          (* WINDOW is a ring of the last bytes read, from the oldest.)
          (SETQ WINDOW (MAPCAR PATTERN (FUNCTION NILL)))
          (NCONC WINDOW WINDOW)
      LP  (COND ((OR (AND END (NOT (ILESSP AT END))) (NULL (SETQ CODE (\BIN FILE))))
                 (SETFILEPTR FILE HERE)
                 (RETURN NIL)))
          (SETQ AT (ADD1 AT))
          (SETQ WINDOW (CDR (RPLACA WINDOW CODE)))
          (OR (\WINDOWMATCHP PATTERN WINDOW ANY) (GO LP))
          (RETURN (SETFILEPTR FILE (COND (TAIL AT) (T (IDIFFERENCE AT (LENGTH PATTERN)))))))))

(\WINDOWMATCHP
  (LAMBDA (PATTERN WINDOW ANY)
    (PROG NIL
      LP  (COND ((NULL PATTERN) (RETURN T))
                ((AND (CAR WINDOW) (OR (EQ (CAR PATTERN) (CAR WINDOW)) (EQ (CAR PATTERN) ANY)))
                 (SETQ PATTERN (CDR PATTERN))
                 (SETQ WINDOW (CDR WINDOW))
                 (GO LP))))))

(FFILEPOS
  (LAMBDA (X FILE START END SKIP TAIL)
    (* The same as FILEPOS.)
    (FILEPOS X FILE START END SKIP TAIL)))

(COPYBYTES
  (LAMBDA (SRCFIL DSTFIL START END)
    (* Copy the bytes of SRCFIL from START up to END. With START alone, copy that many from the file pointer;
       with neither, all the rest.)
    (PROG ((COUNT (COND (END (IDIFFERENCE (COND ((EQ END -1) (GETEOFPTR SRCFIL)) (T END)) START)) (T START)))
           BYTE)
          (SETQ SRCFIL (\OPENNAME (OR SRCFIL (INPUT)) 1))
          (SETQ DSTFIL (\OPENNAME (OR DSTFIL (OUTPUT)) 2))
          (AND END (SETFILEPTR SRCFIL START))
      LP  (COND ((AND COUNT (MINUSP (SETQ COUNT (SUB1 COUNT)))) (RETURN T))
                ((SETQ BYTE (\BIN SRCFIL)) (\BOUT DSTFIL BYTE))
                (COUNT (READC SRCFIL))
                (T (RETURN T)))
          (GO LP))))
)
