(* Opening and closing files. An open file is known by its full name, and has an entry on \OPENFILES.
   The monitor keeps a file that is being written apart from the earlier one until it is closed.
   \UNFINISHED has the JFNs of the files that are thrown away if Lisp ends before they are closed.)

(GLOBALVARS \UNFINISHED \OPENFILES \DRIBBLE)
(SPECVARS \INPUT \OUTPUT)

(DEFINEQ

(\QUOTENAME
  (LAMBDA (NAME)
    (* NAME as GTJFN takes it: with a control-V before each character at which it would stop, and with
       the folders of A/B/C as the directory <.A.B>. Other systems' names are brought home: {HOST} is dropped,
       and <A>B> is <A.B>.)
    (PROG ((REST (CHCON NAME)) FOLDERS FIELD)
          (AND (EQ (CAR REST) CH.LBRACE) (CDR (MEMB CH.RBRACE REST)) (SETQ REST (CDR (MEMB CH.RBRACE REST))))
      LP  (COND ((NULL REST)
                 (RETURN (\CODESTRING (DREVERSE (COND (FOLDERS (NCONC FIELD (CONS CH.GREATER FOLDERS)
                                                                      (LIST CH.LESS)))
                                                      (T FIELD))))))
                ((EQ (CAR FIELD) CH.CONTROLV) (SETQ FIELD (CONS (CAR REST) FIELD)))
                ((AND (EQ (CAR REST) CH.SLASH) FIELD)
                 (OR (EQUAL FIELD '(CH.DOT)) (SETQ FOLDERS (NCONC FIELD (CONS CH.DOT FOLDERS))))
                 (SETQ FIELD NIL))
                ((AND (EQ (CAR REST) CH.GREATER) (MEMB CH.GREATER (CDR REST)) (MEMB CH.LESS FIELD))
                 (SETQ FIELD (CONS CH.DOT FIELD)))
                (T (AND (\ENDSNAMEP (CAR REST)) (SETQ FIELD (CONS CH.CONTROLV FIELD)))
                   (SETQ FIELD (CONS (CAR REST) FIELD))))
          (SETQ REST (CDR REST))
          (GO LP))))

(\ENDSNAMEP
  (LAMBDA (CODE)
    (* True of a character that GTJFN does not take as part of a name.)
    (OR (EQ CODE CH.FOREIGN) (STRPOS (CHARACTER CODE) " !%"#&'()+,/=@"))))

(\CODESTRING
  (LAMBDA (CODES)
    (PROG ((STRING (\NEWSTRING (LENGTH CODES))) (I 0))
      LP  (OR CODES (RETURN STRING))
          (RPLCHARCODE STRING (SETQ I (ADD1 I)) (CAR CODES))
          (SETQ CODES (CDR CODES))
          (GO LP))))

(\GETJFN
  (LAMBDA (NAME RECOG)
    (* A JFN for the file, or NIL. RECOG says which generation a name without one means.)
    (PROG ((RESULT (AND NAME
                        (OR (LITATOM NAME) (STRINGP NAME) (NUMBERP NAME))
                        (\JSYS JS.GTJFN
                               (SELECTQ RECOG
                                 (NEW (XWD (LOGOR GJ.FOU GJ.SHT) 0))
                                 (OLD/NEW (XWD GJ.SHT 0))
                                 (OLDEST (XWD (LOGOR GJ.OLD GJ.SHT) GJ.OLDEST))
                                 ((NIL OLD) (XWD (LOGOR GJ.OLD GJ.SHT) 0))
                                 (\GIVEUP ER.ARG RECOG))
                               (\QUOTENAME NAME)))))
          (RETURN (AND (JSYS.DONE RESULT) (LOGAND (JSYS.AC1 RESULT) HALF.WORD))))))

(\JFNNAME
  (LAMBDA (JFN)
    (* The full name of a JFN's file, without the control-Vs that \QUOTENAME would put back.)
    (PROG ((REST (CHCON (JSYS.TEXT (\JSYS JS.JFNS T JFN (XWD JFNS.FULLNAME 1))))) CODES)
      LP  (OR REST (RETURN (PACKC (DREVERSE CODES))))
          (OR (AND (EQ (CAR REST) CH.CONTROLV) (NEQ (CADR REST) CH.SLASH) (\ENDSNAMEP (CADR REST)))
              (SETQ CODES (CONS (CAR REST) CODES)))
          (SETQ REST (CDR REST))
          (GO LP))))

(\FILEERROR
  (LAMBDA (NUMBER FILE CAUSE)
    (* Signal an error whose culprit names the file and the cause. It does not return.)
    (\ERROR NUMBER (CONCAT FILE ": " CAUSE))
    (ERROR!)))

(\IOFAILURE
  (LAMBDA (FILE)
    (\FILEERROR ER.DISKFULL FILE (ERSTR))))

(FULLNAME
  (LAMBDA (X RECOG)
    (* The full name of the file X, or NIL. RECOG is OLD, NEW, OLD/NEW or OLDEST; without it, an open
       file comes first, and then OLD.)
    (COND ((EQ X T) T)
          ((AND X (NULL RECOG) (OPENP X)))
          ((SETQ X (\GETJFN X RECOG))
           (PROG1 (\JFNNAME X) (\JSYS JS.RLJFN X))))))

(INFILEP
  (LAMBDA (FILE)
    (* Tells whether there is such a file, by giving the full name of its newest generation.)
    (FULLNAME FILE 'OLD)))

(OUTFILEP
  (LAMBDA (FILE)
    (* The full name that FILE would have if it were written.)
    (FULLNAME FILE 'NEW)))

(\FILEENTRY
  (LAMBDA (FILE ACCESS)
    (* The entry of the open file that FILE names, if it has one of the bits of ACCESS.)
    (OR (\ENTRYNAMED FILE ACCESS)
        (AND \OPENFILES
             (OR (\ENTRYNAMED (FULLNAME FILE 'OLD) ACCESS)
                 (\ENTRYNAMED (FULLNAME FILE 'NEW) ACCESS))))))

(\ENTRYNAMED
  (LAMBDA (NAME ACCESS)
    (PROG ((REST (AND NAME \OPENFILES)) ENTRY)
      LP  (OR REST (RETURN NIL))
          (SETQ ENTRY (CAR REST))
          (AND (OR (EQ NAME (OPENFILE.NAME ENTRY)) (EQUAL NAME (OPENFILE.GIVEN ENTRY)))
               (CDDR ENTRY)
               (NEQ 0 (LOGAND ACCESS (OPENFILE.ACCESS ENTRY)))
               (RETURN ENTRY))
          (SETQ REST (CDR REST))
          (GO LP))))

(\FINDFILE
  (LAMBDA (FILE ACCESS)
    (* The kernel calls this for a name that is not the full name of a file open for ACCESS.)
    (PROG ((ENTRY (\FILEENTRY FILE ACCESS)))
          (RETURN (COND ((AND ENTRY (EQ ENTRY (ASSOC (CAR ENTRY) \OPENFILES))) (CAR ENTRY))
                        (T (\ERROR ER.NOTOPEN FILE)))))))

(\OPENNAME
  (LAMBDA (FILE ACCESS)
    (* The full name of FILE, which must be open for ACCESS.)
    (PROG NIL
      LP  (AND (EQ FILE T) (RETURN T))
          (RETURN (CAR (OR (\FILEENTRY FILE ACCESS)
                           (PROGN (SETQ FILE (\ERROR ER.NOTOPEN FILE)) (GO LP))))))))

(\FILEPROP
  (LAMBDA (FILE PROP VALUE)
    (* A property of an open file. VALUE, if given, replaces it.)
    (PROG ((ENTRY (ASSOC FILE \OPENFILES)))
          (RETURN (COND ((NULL (OPENFILE.ACCESS ENTRY)) (* The bootstrap's files have short entries.) NIL)
                        ((NULL VALUE) (LISTGET (OPENFILE.PROPERTIES ENTRY) PROP))
                        ((OPENFILE.PROPERTIES ENTRY) (LISTPUT (OPENFILE.PROPERTIES ENTRY) PROP VALUE))
                        (T (\STORE (OPENFILE.PROPERTIES ENTRY) (LIST PROP VALUE)) VALUE))))))

(OPENP
  (LAMBDA (FILE ACCESS)
    (* Tells whether FILE is open, by giving its full name. ACCESS narrows the question to INPUT, OUTPUT or
       BOTH. Without a FILE, lists the names; DRIBBLE's is left out.)
    (PROG ((BITS (SELECTQ ACCESS (INPUT ACCESS.READ) ((OUTPUT APPEND) ACCESS.WRITE)
                   ((NIL BOTH) ACCESS.BOTH)
                   0))
           (REST \OPENFILES) FOUND)
          (COND ((EQ FILE T) (RETURN T))
                (FILE (SETQ REST (LIST (OR (\FILEENTRY FILE BITS) (RETURN NIL))))))
      LP  (COND ((NULL REST) (RETURN (COND (FILE (CAR FOUND)) (T FOUND))))
                ((AND (OPENFILE.ACCESS (CAR REST))
                      (OR FILE (NEQ (OPENFILE.STREAM (CAR REST)) \DRIBBLE))
                      (COND ((EQ ACCESS 'BOTH) (EQ (OPENFILE.ACCESS (CAR REST)) ACCESS.BOTH))
                            (T (NEQ 0 (LOGAND BITS (OPENFILE.ACCESS (CAR REST)))))))
                 (SETQ FOUND (CONS (CAAR REST) FOUND))))
          (SETQ REST (CDR REST))
          (GO LP))))

(\OPENJFN
  (LAMBDA (JFN GIVEN BITS BYTESIZE UNFINISHED)
    (* Open a JFN with the access BITS of OPENF, and give the file an entry. That hides an older entry of
       the same name until this one is closed.)
    (PROG ((NAME (\JFNNAME JFN))
           (ACCESS (LOGOR (COND ((EQ 0 (LOGAND BITS OF.RD)) 0) (T ACCESS.READ))
                          (COND ((EQ 0 (LOGAND BITS (LOGOR OF.WR OF.APP))) 0) (T ACCESS.WRITE))))
           RESULT)
          (\NOTEUNFINISHED JFN UNFINISHED)
          (COND ((NULL (JSYS.DONE (\JSYS JS.OPENF JFN (XWD (LLSH BYTESIZE 12) BITS))))
                 (SETQ RESULT (ERSTR))
                 (\NOTEUNFINISHED JFN NIL)
                 (\JSYS JS.RLJFN JFN)
                 (\FILEERROR ER.WONTOPEN NAME RESULT))
                ((NULL (SETQ RESULT (\OPENSTREAM NAME JFN ACCESS BYTESIZE)))
                 (\JSYS JS.CLOSF (XWD CZ.ABT JFN))
                 (\NOTEUNFINISHED JFN NIL)
                 (\FILEERROR ER.MANYFILES NAME "20 are open already")))
          (RPLACD (CDR RESULT) (LIST ACCESS GIVEN))
          (OR (EQ 0 (LOGAND BITS OF.APP)) (\FILEPROP NAME 'APPEND T))
          (RETURN NAME))))

(\NOTEUNFINISHED
  (LAMBDA (JFN UNFINISHED)
    (COND (UNFINISHED (SETQ \UNFINISHED (CONS JFN \UNFINISHED)))
          ((MEMB JFN \UNFINISHED) (SETQ \UNFINISHED (REMOVE JFN \UNFINISHED))))))

(\UNFINISHEDP
  (LAMBDA (NAME)
    (AND \UNFINISHED (MEMB (\STREAMWORD NAME STREAM.JFN) \UNFINISHED))))

(\CLOSEEVERYFILE
  (LAMBDA NIL
    (* Before this Lisp is left: the unfinished files are thrown away, and the others are kept.)
    (PROG (NAME)
      LP  (COND (\OPENFILES (SETQ NAME (OPENFILE.NAME (CAR \OPENFILES))) (\CLOSE NAME (\UNFINISHEDP NAME)))
                (\UNFINISHED (\JSYS JS.CLOSF (XWD CZ.ABT (CAR \UNFINISHED)))
                             (SETQ \UNFINISHED (CDR \UNFINISHED)))
                (T (RETURN NIL)))
          (GO LP))))

(\FILEJFN
  (LAMBDA (FILE RECOG)
    (* As \GETJFN, but failure is an error. An old file is first looked for in the other directories.)
    (PROG NIL
      LP  (RETURN (OR (\GETJFN FILE RECOG)
                      (AND (EQ RECOG 'OLD) (GETD 'SPELLFILE)
                           (\GETJFN (SPELLFILE FILE NIL (GETATOMVAL 'NOFILESPELLFLG)) 'OLD))
                      (PROGN (SETQ FILE (\ERROR (SELECTQ RECOG ((NEW OLD/NEW) ER.FILENAME) ER.NOTFOUND) FILE))
                             (GO LP)))))))

(OPENFILE
  (LAMBDA (FILE ACCESS RECOG BYTESIZE MACHINE.DEPENDENT.PARAMETERS)
    (* Opens a file, and gives the name that it is then known by. ACCESS is INPUT, OUTPUT, BOTH or APPEND.)
    (PROG (BITS JFN ENTRY)
      LP  (SETQ BITS (SELECTQ ACCESS
                       (INPUT OF.RD)
                       (OUTPUT OF.WR)
                       (BOTH (LOGOR OF.RD OF.WR))
                       (APPEND OF.APP)
                       (PROGN (SETQ ACCESS (\ERROR ER.ARG ACCESS)) (GO LP))))
          (COND ((AND BYTESIZE (NOT (AND (SMALLP BYTESIZE) (IGREATERP BYTESIZE 0) (ILESSP BYTESIZE 37))))
                 (SETQ BYTESIZE (\ERROR ER.ARG BYTESIZE))
                 (GO LP))
                ((EQ FILE T) (RETURN T)))
          (SETQ JFN (\FILEJFN FILE (OR RECOG (SELECTQ ACCESS (INPUT 'OLD) (OUTPUT 'NEW) 'OLD/NEW))))
          (OR (SETQ ENTRY (ASSOC (\JFNNAME JFN) \OPENFILES))
              (RETURN (\OPENJFN JFN FILE BITS (OR BYTESIZE 7)
                                (EQ MACHINE.DEPENDENT.PARAMETERS '\UNFINISHED))))
          (\JSYS JS.RLJFN JFN)
          (RETURN (OR (OPENP (CAR ENTRY) ACCESS) (\ERROR ER.WONTOPEN (CAR ENTRY)))))))

(INPUT
  (LAMBDA (FILE)
    (* The primary input file. FILE, which must be open, replaces it.)
    (PROG1 \INPUT
           (AND FILE (SETQ \INPUT (COND ((AND (STRINGP FILE) (NULL (\ENTRYNAMED FILE ACCESS.READ))) FILE)
                                        (T (\OPENNAME FILE ACCESS.READ))))))))

(OUTPUT
  (LAMBDA (FILE)
    (* The primary output file. FILE, which must be open, replaces it.)
    (PROG1 \OUTPUT (AND FILE (SETQ \OUTPUT (\OPENNAME FILE ACCESS.WRITE))))))

(INFILE
  (LAMBDA (FILE)
    (* Starts reading from FILE by default, and gives what was read by default before.)
    (INPUT (OPENFILE FILE 'INPUT))))

(OUTFILE
  (LAMBDA (FILE)
    (* Starts printing to a new FILE by default, and gives what was printed to by default before.)
    (OUTPUT (OPENFILE FILE 'OUTPUT))))

(\CLOSE
  (LAMBDA (NAME DISCARD)
    (* Close the file of this full name, if it is open. With DISCARD, what was written is thrown away.)
    (PROG ((ENTRY (ASSOC NAME \OPENFILES)) JFN KEPT)
          (OR ENTRY (RETURN NIL))
          (\APPLYEACH (\FILEPROP NAME 'RELEASE) NAME)
          (AND (EQ (OPENFILE.STREAM ENTRY) \DRIBBLE) (SETQ \DRIBBLE NIL))
          (SETQ JFN (\STREAMWORD NAME STREAM.JFN))
          (SETQ KEPT (\CLOSESTREAM NAME DISCARD))
          (\NOTEUNFINISHED JFN NIL)
          (COND ((NULL (ASSOC NAME \OPENFILES))
                 (AND (EQ NAME \INPUT) (SETQ \INPUT T))
                 (AND (EQ NAME \OUTPUT) (SETQ \OUTPUT T))))
          (OR KEPT DISCARD (\FILEERROR ER.DISKFULL NAME (CONCAT "not written: " (ERSTR))))
          (RETURN NAME))))

(CLOSEF
  (LAMBDA (FILE)
    (* Close FILE, or else the primary input or output file, and give its full name.)
    (PROG ((NAME (COND (FILE (\OPENNAME FILE ACCESS.BOTH))
                       ((AND (NEQ \INPUT T) (LITATOM \INPUT)) \INPUT)
                       (T \OUTPUT)))
           AFTER)
          (AND (EQ NAME T) (RETURN NIL))
          (SETQ AFTER (\FILEPROP NAME 'AFTER))
          (\APPLYEACH (\FILEPROP NAME 'BEFORE) NAME)
          (\CLOSE NAME)
          (\APPLYEACH AFTER NAME)
          (RETURN NAME))))

(\APPLYEACH
  (LAMBDA (FNS FILE)
    (PROG NIL
      LP  (COND (FNS (APPLY* (CAR FNS) FILE) (SETQ FNS (CDR FNS)) (GO LP))))))

(CLOSEF?
  (LAMBDA (FILE)
    (* CLOSEF, but a file that is not open is no error.)
    (AND FILE (OPENP FILE) (CLOSEF FILE))))

(CLOSEALL
  (LAMBDA (ALLFLG)
    (* Close every file but the dribble file and, unless ALLFLG is true, those that WHENCLOSE protects.)
    (PROG ((REST (OPENP)) CLOSED)
      LP  (OR REST (RETURN (DREVERSE CLOSED)))
          (AND (OR ALLFLG (NEQ (\FILEPROP (CAR REST) 'CLOSEALL) 'NO))
               (SETQ CLOSED (CONS (CLOSEF (CAR REST)) CLOSED)))
          (SETQ REST (CDR REST))
          (GO LP))))

(\WITHINPUT
  (LAMBDA (FILE FN X)
    (* Call (FN full-name X) with FILE newly open as the primary input file, and close it whatever happens.)
    (PROG ((\INPUT \INPUT) NAME ENTRY RESULT)
          (SETQ NAME (SETQ \INPUT (\OPENJFN (\FILEJFN FILE 'OLD) FILE OF.RD 7)))
          (SETQ ENTRY (CAR \OPENFILES))
          (SETQ RESULT (\FRAME '\PROTECT (LIST (APPLY* FN NAME X))))
          (AND (MEMB ENTRY \OPENFILES) (\CLOSE NAME T))
          (RETURN (\FINISH RESULT)))))

(\WITHOUTPUT
  (LAMBDA (FILE FN X)
    (* Call (FN full-name X) with a new FILE as the primary output file. The file comes to exist only
       if FN returns.)
    (PROG ((\OUTPUT \OUTPUT) NAME RESULT)
          (SETQ NAME (SETQ \OUTPUT (OPENFILE FILE 'OUTPUT NIL NIL '\UNFINISHED)))
          (SETQ RESULT (\FRAME '\PROTECT (PROG1 (LIST (APPLY* FN NAME X)) (\CLOSE NAME))))
          (\CLOSE NAME T)
          (RETURN (\FINISH RESULT)))))

(EOFP
  (LAMBDA (FILE)
    (* True if nothing is left to read in FILE.)
    (AND (NEQ (OR FILE \INPUT) T) (NULL (\BIN FILE T)))))

(GETEOFPTR
  (LAMBDA (FILE)
    (* The number of bytes in FILE.)
    (PROG ((HERE (GETFILEPTR FILE)))
          (SETFILEPTR FILE -1)
          (RETURN (PROG1 (GETFILEPTR FILE) (SETFILEPTR FILE HERE))))))

(OPNJFN
  (LAMBDA (FILE ACCESS)
    (* The JFN of an open file. Lisp gives up what it has buffered, so the JFN is at the file pointer.)
    (SETQ FILE (\OPENNAME (OR FILE \INPUT)
                          (SELECTQ ACCESS (INPUT ACCESS.READ) (OUTPUT ACCESS.WRITE) ACCESS.BOTH)))
    (COND ((EQ FILE T) (COND ((EQ ACCESS 'INPUT) JFN.PRIIN) (T JFN.PRIOU)))
          (T (SETFILEPTR FILE (GETFILEPTR FILE))
             (\STREAMWORD FILE STREAM.JFN)))))

(DELFILE
  (LAMBDA (FILE)
    (* Delete FILE, its oldest generation if none is given. The value is its full name,
       or NIL if that fails or the file is open.)
    (PROG ((JFN (AND (NOT (OPENP FILE)) (\GETJFN FILE 'OLDEST))) NAME)
          (OR JFN (RETURN NIL))
          (SETQ NAME (\JFNNAME JFN))
          (AND (NULL (ASSOC NAME \OPENFILES)) (JSYS.DONE (\JSYS JS.DELF JFN)) (RETURN NAME))
          (\JSYS JS.RLJFN JFN))))

(RENAMEFILE
  (LAMBDA (OLDFILE NEWFILE)
    (* Rename a file. The value is its new full name, or NIL.)
    (PROG ((OLD (\GETJFN OLDFILE 'OLD)) (NEW (\GETJFN NEWFILE 'NEW)) NAME)
          (COND ((AND OLD NEW (NULL (ASSOC (\JFNNAME OLD) \OPENFILES)) (JSYS.DONE (\JSYS JS.RNAMF OLD NEW)))
                 (SETQ NAME (\JFNNAME NEW)))
                (OLD (\JSYS JS.RLJFN OLD)))
          (AND NEW (\JSYS JS.RLJFN NEW))
          (RETURN NAME))))
)
