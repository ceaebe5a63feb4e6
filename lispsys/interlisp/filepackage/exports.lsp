(* Definitions that one file has and others need to be compiled. The command EXPORT writes them between two
   comments, by which they are found again.)

(GLOBALVARS FILERDTBL)
(SPECVARS \EXPORTING \EXPORTED)

(DEFINEQ

(IMPORTFILE
  (LAMBDA (FILE RETURNFLG)
    (* Evaluates the definitions that FILE exports; with RETURNFLG, returns them instead. The last of them
       notes the file's date, for CHECKIMPORTS.)
    (LET (\EXPORTING \EXPORTED)
      (\WITHINPUT (SETQ FILE (OR (FINDFILE FILE) FILE))
                  (FUNCTION (LAMBDA (NAME) (\SCANFILE NAME (FUNCTION NILL) (FUNCTION \NOTEEXPORT)))))
      (push \EXPORTED
            `(PUTPROP ',(ROOTFILENAME FILE) 'IMPORTDATE ,(AND (FILEDATE FILE) `(IDATE ,(FILEDATE FILE)))))
      (COND (RETURNFLG (DREVERSE \EXPORTED)) (T (MAPC (DREVERSE \EXPORTED) (FUNCTION EVAL)))))))

(\NOTEEXPORT
  (LAMBDA (FORM)
    (COND ((NLISTP FORM))
          ((EQ (CAR FORM) 'DECLARE:) (MAPC (\DECLAREDCOMS (CDR FORM)) (FUNCTION \NOTEEXPORT)))
          ((EQUAL FORM '(* FOLLOWING DEFINITIONS EXPORTED)) (SETQ \EXPORTING T))
          ((EQUAL FORM '(* END EXPORTED DEFINITIONS)) (SETQ \EXPORTING NIL))
          (\EXPORTING (push \EXPORTED FORM)))))

(GATHEREXPORTS
  (LAMBDA (FROMFILES TOFILE FLG)
    (* Writes all that FROMFILES export on TOFILE, which can then be loaded. With FLG = EVAL it is evaluated
       too.)
    (LET ((FORMS (for FILE inside FROMFILES join (IMPORTFILE FILE T))))
      (AND (EQ FLG 'EVAL) (MAPC FORMS (FUNCTION EVAL)))
      (AND TOFILE
           (\WITHOUTPUT TOFILE
                        (FUNCTION (LAMBDA (FILE FORMS) (for FORM in FORMS
                                                          do (PRINT FORM FILE FILERDTBL)) FILE))
                        (APPEND FORMS '(STOP)))))))

(CHECKIMPORTS
  (LAMBDA (FILES NOASKFLG)
    (* Imports each of FILES that has not been imported in its newest version. It asks first, unless
       NOASKFLG.)
    (for FILE inside FILES bind DATE
       when (AND (NOT (AND (SETQ DATE (FILEDATE (OR (FINDFILE FILE) FILE)))
                           (EQP (IDATE DATE) (GETPROP (ROOTFILENAME FILE) 'IMPORTDATE))))
                 (OR NOASKFLG (EQ 'Y (ASKUSER DWIMWAIT 'Y (CONCAT "import " FILE " ? ")))))
       do (IMPORTFILE FILE))))
)
