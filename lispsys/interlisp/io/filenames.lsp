(* The fields of a file name, and finding the file that a name means.)

(GLOBALVARS DIRECTORIES COMPILE.EXT NOFILESPELLFLG \BATCH)

(RPAQ? DIRECTORIES '(NIL LISPUSERS))
(RPAQ? COMPILE.EXT 'COM)
(RPAQ? NOFILESPELLFLG T)

(DEFINEQ

(UNPACKFILENAME
  (LAMBDA (FILENAME ONEFIELD)
    (* A property list of the fields that FILENAME has: HOST, STRUCTURE, DIRECTORY, NAME, EXTENSION, VERSION,
       TEMPORARY, PROTECTION and ACCOUNT. With ONEFIELD, just the field of that name.)
    (PROG ((REST (MKSTRING (OR FILENAME ""))) FIELDS LAST AT)
          (AND (LISTP FILENAME) (RETURN (UNPACKFILENAME (\ERROR ER.ARG FILENAME) ONEFIELD)))
          (COND ((AND (EQ (CHCON1 REST) CH.LBRACE) (SETQ AT (STRPOS "}" REST)))
                 (SETQ FIELDS (LIST 'HOST (SUBATOM REST 2 (SUB1 AT))))
                 (SETQ REST (\TEXTAFTER REST AT))))
          (COND ((SETQ AT (STRPOS ":" REST))
                 (SETQ FIELDS (NCONC FIELDS (LIST 'STRUCTURE (SUBATOM REST 1 AT))))
                 (SETQ REST (\TEXTAFTER REST AT))))
          (COND ((AND (EQ (CHCON1 REST) CH.LESS) (SETQ AT (\LASTPOS ">" REST)))
                 (SETQ FIELDS (NCONC FIELDS (LIST 'DIRECTORY (SUBATOM REST 2 (SUB1 AT)))))
                 (SETQ REST (\TEXTAFTER REST AT))))
      ATTRIBUTE
          (COND ((SETQ AT (\LASTPOS ";" REST))
                 (SETQ LAST (NCONC (SELECTQ (U-CASE (NTHCHAR REST (ADD1 AT)))
                                     ((T S) (LIST 'TEMPORARY (SUBATOM REST (ADD1 AT))))
                                     (P (LIST 'PROTECTION (SUBATOM REST (ADD1 AT))))
                                     (A (LIST 'ACCOUNT (SUBATOM REST (IPLUS AT 2))))
                                     (LIST 'VERSION (SUBATOM REST (ADD1 AT))))
                                   LAST))
                 (SETQ REST (\TEXTBEFORE REST AT))
                 (GO ATTRIBUTE)))
          (* The host's names may have several dots, so a last field is a version only if it looks like one.)
          (COND ((AND (NEQ (CAR LAST) 'VERSION)
                      (NEQ (SETQ AT (\LASTPOS "." REST)) (STRPOS "." REST))
                      (OR (MEMB (SUBATOM REST (ADD1 AT)) '(NIL *)) (FIXP (SUBATOM REST (ADD1 AT)))))
                 (SETQ LAST (CONS 'VERSION (CONS (SUBATOM REST (ADD1 AT)) LAST)))
                 (SETQ REST (\TEXTBEFORE REST AT))))
          (SETQ AT (\LASTPOS "." REST))
          (SETQ FIELDS (NCONC FIELDS
                              (AND (NEQ 0 (NCHARS REST))
                                   (LIST 'NAME (AND (NEQ AT 1) (SUBATOM REST 1 (AND AT (SUB1 AT))))))
                              (AND AT (LIST 'EXTENSION (SUBATOM REST (ADD1 AT))))
                              LAST))
          (RETURN (COND (ONEFIELD (LISTGET FIELDS (COND ((EQ ONEFIELD 'DEVICE) 'STRUCTURE) (T ONEFIELD))))
                        (T FIELDS))))))

(\TEXTAFTER
  (LAMBDA (TEXT AT)
    (OR (SUBSTRING TEXT (ADD1 AT)) "")))

(\TEXTBEFORE
  (LAMBDA (TEXT AT)
    (COND ((EQ AT 1) "") (T (SUBSTRING TEXT 1 (SUB1 AT))))))

(\LASTPOS
  (LAMBDA (CHAR TEXT)
    (PROG (AT NEXT)
      LP  (OR (SETQ NEXT (STRPOS CHAR TEXT (ADD1 (OR AT 0)))) (RETURN AT))
          (SETQ AT NEXT)
          (GO LP))))

(FILENAMEFIELD
  (LAMBDA (FILENAME FIELDNAME)
    (* One field of FILENAME.)
    (AND FIELDNAME (UNPACKFILENAME FILENAME FIELDNAME))))

(PACKFILENAME
  (LAMBDA N
    (* A file name made of fields, given as arguments or as a list: name, value, name, value... The first
       mention of a field counts. BODY gives all the fields of a name.)
    (PROG (REST FIELDS NAME)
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
          (RETURN (PACK (MAPCONC '(HOST STRUCTURE DIRECTORY NAME EXTENSION VERSION PROTECTION ACCOUNT
                                   TEMPORARY)
                                 (FUNCTION (LAMBDA (FIELD)
                                             (\FIELDPIECES FIELD (CDR (ASSOC FIELD FIELDS))
                                                           (CDR (ASSOC 'VERSION FIELDS)))))))))))

(\FIELDPIECES
  (LAMBDA (FIELD VALUE VERSION)
    (* A list of what one field adds to a name.)
    (AND (OR VALUE (AND VERSION (EQ FIELD 'EXTENSION)))
         (SELECTQ FIELD
           (HOST (LIST "{" VALUE "}"))
           (STRUCTURE (CONS VALUE (AND (NEQ (NTHCHAR VALUE -1) ':) (LIST ":"))))
           (DIRECTORY (COND ((MEMB (NTHCHAR VALUE -1) '(> :)) (LIST VALUE)) (T (LIST "<" VALUE ">"))))
           ((EXTENSION VERSION) (LIST "." (OR VALUE "")))
           (PROTECTION (LIST (COND ((EQ (NTHCHAR VALUE 1) 'P) ";") (T ";P")) VALUE))
           (ACCOUNT (LIST ";A" VALUE))
           (TEMPORARY (LIST ";T"))
           (LIST VALUE)))))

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
    (* Looks for a file where its name says, and then as SPELLFILE does, without a word. The value is its
       full name, or NIL.)
    (OR (INFILEP FILE) (SPELLFILE FILE T T DIRLST))))

(SPELLFILE
  (LAMBDA (FILE NOPRINTFLG NSFLG DIRLST)
    (* Another file that the name FILE may mean, or NIL. If it has no directory, those of DIRLST or
       DIRECTORIES are searched. Then, unless NSFLG is true, DWIM tries the names beside it. NOPRINTFLG keeps
       it quiet.)
    (AND FILE (OR (LITATOM FILE) (STRINGP FILE)) (ILESSP (NCHARS FILE) 80)
         (LET (FOUND)
           (OR (FILENAMEFIELD FILE 'DIRECTORY)
               (SOME (OR DIRLST DIRECTORIES)
                     (FUNCTION (LAMBDA (PLACE)
                                 (SETQ FOUND (\FILEIN PLACE FILE))))))
           (COND (FOUND (OR NOPRINTFLG (PROGN (PRIN1 "=" T) (PRINT FOUND T T))) FOUND)
                 ((OR NSFLG \BATCH (GETATOMVAL 'NOSPELLFLG)) NIL)
                 ((SETQ FOUND (FIXSPELL (U-CASE (NAMEFIELD FILE T)) NIL
                                        (MAPCAR (FILDIR (PACKFILENAME 'NAME '* 'EXTENSION '* 'VERSION NIL
                                                                      'BODY FILE))
                                                (FUNCTION ROOTFILENAME))
                                        (COND (NOPRINTFLG 'NO-MESSAGE) (T T))))
                  (INFILEP (PACKFILENAME 'BODY FOUND 'BODY FILE))))))))

(\FILEIN
  (LAMBDA (DIRECTORY FILE)
    (* INFILEP in a directory. The monitor tells the user of one that was wanted and is missing, so this asks
       first.)
    (AND (OR (NULL DIRECTORY) (DIRECTORYNUMBER DIRECTORY))
         (INFILEP (PACKFILENAME 'DIRECTORY DIRECTORY 'BODY FILE)))))

(\FILETOLOAD
  (LAMBDA (FILE TELL)
    (* The full name of what LOAD reads for FILE, or NIL. A compiled file that is missing, or is another
       system's, gives way to its source; with TELL, that is said.)
    (LET ((FOUND (FINDFILE FILE T)) HEADERS SOURCE)
      (AND (OR (LITATOM FILE) (STRINGP FILE)) (ILESSP (NCHARS FILE) 80)
           (MEMB (U-CASE (FILENAMEFIELD FILE 'EXTENSION)) (LIST COMPILE.EXT 'DCOM 'LCOM))
           (OR (NULL FOUND) (\FOREIGNCODEP (CAR (SETQ HEADERS (\FILEHEADERS FOUND)))))
           (SOME (LIST (AND (LITATOM (CADR (CADR HEADERS))) (FILENAMEFIELD (CADR (CADR HEADERS)) 'EXTENSION))
                       NIL 'LSP 'LISP)
                 (FUNCTION (LAMBDA (TYPE)
                             (SETQ SOURCE
                                   (FINDFILE (PACKFILENAME 'EXTENSION TYPE 'VERSION NIL 'BODY (OR FOUND FILE))
                                             T)))))
           TELL
           (PROGN (FRESHLINE T)
                  (PRIN1 (CONCAT (OR FOUND FILE) (COND (FOUND " has another system's code") (T " is missing"))
                                 "; loading its source, " SOURCE)
                         T)
                  (TERPRI T)))
      (OR SOURCE FOUND))))
)
