-- A database in format 0003, with invented data in every table. Never edit it.
BEGIN TRANSACTION;
CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL, CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num));
INSERT INTO "alembic_version" VALUES('0003');
CREATE TABLE analyses (
	run_id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	parameters TEXT NOT NULL, 
	work DOUBLE, 
	content BLOB NOT NULL, 
	CONSTRAINT pk_analyses PRIMARY KEY (run_id, kind, parameters), 
	CONSTRAINT fk_analyses_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "analyses" VALUES(2,'risk','[[["cost", "-10%..30%"]], 0.3, 5, 0]',60.0,X'78019D52CB6EDB3010FC950581DE1842B6EBC8F635C83969AF826030D2DA6222910A1F0E8C20FFDEA15BB7721104484E7C2C6787B3335555CB4A786E9C6F85143F4D7812F255F864C506F7586A295AAF5F82D82CA508CCADD81452E810D23046E32C0A958869EC19F85BDD74D4B81069D0477A60DA7937D0ACF846C9B6EC293A5AE0E00ED89B18884334838EACCED8F3059940B1631A593F91DB91A6E88DB6FBD46B4FAD09383DA44C9F9137200C34A02B08F60C9C97F4626207188479EE757E9AFB146AA1B2A4FC03A8DB369DB60D439282A8236BBFBDAC9CD40D7A1C8DDD675CD6B61DD9376CA3E9F9A22CAB658161EAC1251BF1AD72AECAA25C891A235E5D56D66A7D7D3D3B55D6CB29663553C5A22C5101D9E8DD2337713AE18957776D1BB2577F5E651BCE5B1889E6B0ABD31EE2D0F3EDC2E68FA1F32F43EFA7AC18E92758EFA7AC2728FE9F3D740903EF35F238972259483C300EB0EB39E5B4B8DF499D26F8C7B980E91CB43F4E12FA2FAAD949987485702A8550663360EFDFB4E44C2CDEC93E34891DD2FC5F50F2F3EF6F75FD0B7A821236');
INSERT INTO "analyses" VALUES(2,'chosen risk','"trials"',NULL,X'78012D8BC10A83301005FFE581B735A48897FC45BD863D04B307A93465375A8AF8EF86E26D186662648A50998B6610A6C55ECF4DAC2EE50D3AB027FD2144D4EDB30A5A7903E662B5F5FDC377CE0DBE033335A92A6BFACFC1BB8190357D0D6124984846F027F30560D823DD');
INSERT INTO "analyses" VALUES(2,'chosen risk','"run"',NULL,X'78012D8BC10A83301005FFE581B735A48897FC45BD863D04B307A93465375A8AF8EF86E26D186662648A50998B6610A6C55ECF4DAC2EE50D3AB027FD2144D4EDB30A5A7903E662B5F5FDC377CE0DBE033335A92A6BFACFC1BB8190357D0D6124984846F027F30560D823DD');
INSERT INTO "analyses" VALUES(2,'frontier','[2, null, null]',60.0,X'7801AD93C16E83300C86DF25E708253054D803EC5CED8A3804EA754C698242D2699AFAEEB3C35A918D72EA0514FFF91DFB8BD3348DE0829BA075FCB4BC915CFE59A77A91EC470373D05B77609CBD386BFC008EF16FE68261CFA8E1AFE56CB483F113057C1835B0A56B4F1A59BA703882A74DEA6403C5585D6739F927AF7C403FB3A31F4E4AA3346A359F703D7D4F014C338186DEC38112D1766B2686354B4CD3DB29CDBF135945F93B30F036A49A7C1224D9EE03D30D67480A8BE205E5D10D7D2A896C27EA3C8FE60EFB8885DC3ABA1A17D8B600C8AA982B7C00819C176B0CA49C4B5D41908B0D0451BC832032FDD7FBAF038B50FA537DA5F3303A4BA0F1665F25DA1B247B0BE00CA0098C0DC7F7F41AAE784ED6C55BB8CDE2265459662595F800A8AB48EBBB4465B941348A0BA2F159B29519A2248B7D8B0723B2BACC8B8A0812C033E01BF12E00F6DA2B4D8F825697B6FD01E52D3E4E');
CREATE TABLE budgets (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	amount TEXT NOT NULL, 
	CONSTRAINT pk_budgets PRIMARY KEY (id), 
	CONSTRAINT uq_budgets_key UNIQUE ("key")
);
INSERT INTO "budgets" VALUES(1,'lean','lean','90');
CREATE TABLE departments (
	version_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	min_picks INTEGER, 
	max_picks INTEGER, 
	min_spend TEXT, 
	max_spend TEXT, 
	CONSTRAINT pk_departments PRIMARY KEY (version_id, position), 
	CONSTRAINT fk_departments_list_versions FOREIGN KEY(version_id) REFERENCES list_versions (id) ON DELETE CASCADE
);
INSERT INTO "departments" VALUES(1,0,'Roads',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(1,1,'Parks',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(2,0,'Roads',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(2,1,'Parks',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(3,0,'North',NULL,NULL,NULL,NULL);
INSERT INTO "departments" VALUES(3,1,'South',NULL,NULL,NULL,NULL);
CREATE TABLE list_versions (
	id INTEGER NOT NULL, 
	list_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	created TEXT NOT NULL, 
	origin TEXT NOT NULL, 
	digest TEXT NOT NULL, 
	projects INTEGER NOT NULL, 
	departments INTEGER NOT NULL, 
	cost TEXT NOT NULL, 
	benefit TEXT, 
	columns JSON NOT NULL, 
	extra_columns JSON NOT NULL, 
	sources JSON NOT NULL, 
	rules JSON NOT NULL, 
	ids_generated INTEGER NOT NULL, 
	unit TEXT, 
	total_check JSON, 
	answers JSON, 
	defaults JSON, reviews JSON, 
	CONSTRAINT pk_list_versions PRIMARY KEY (id), 
	CONSTRAINT uq_list_versions_list_id_number UNIQUE (list_id, number), 
	CONSTRAINT fk_list_versions_lists FOREIGN KEY(list_id) REFERENCES lists (id) ON DELETE CASCADE
);
INSERT INTO "list_versions" VALUES(1,1,1,'2026-12-25T00:55:25+00:00','imported old.csv','13aba023e854f784a1ed9cac1586249cadae57ef9e6f1afa323d7c33fb78d720',2,2,'80','14','{"id": ["ID"], "department": ["Department"], "name": ["Project"], "cost": ["Cost"], "benefit": ["Benefit"]}','["Grant"]','[{"name": "old.csv", "path": "/plans/old.csv", "sha256": "7c5f23e81a94007ad47956d1b4c14ec59ead2df25c131d8871feba3b9f552362"}]','[]',0,NULL,'{"verdict": "none", "printed": null, "summed": null, "place": ""}','{"sheets": [], "table": [], "joins": [], "columns": {}, "rows": [], "zeros": [], "decimal": null, "encoding": null, "transpose": false, "unit": null}','{"budget": null, "maximize": null, "time_limit": null}',NULL);
INSERT INTO "list_versions" VALUES(2,2,1,'2026-12-25T00:55:30+00:00','imported city.csv','2c25a36a548e8c04215ea843f5185b74be7061005a03413bd4908a357cf70e7d',5,2,'180','210','{"id": ["ID"], "department": ["Department"], "name": ["Project"], "cost": ["Cost 2027", "Cost 2028", "Cost 2029"], "benefit": ["Benefit"]}','["Cost 2027", "Cost 2028", "Cost 2029", "Upkeep", "Jobs", "Status", "Spent", "Grant", "Note"]','[{"name": "city.csv", "path": "/plans/city.csv", "sha256": "4216803397e97064c8c1238c920a56f85f78817f8950a5225faa69d267eaa160"}]','[]',0,NULL,'{"verdict": "none", "printed": null, "summed": null, "place": ""}','{"sheets": [], "table": [], "joins": [], "columns": {}, "rows": [{"sheet": null, "label": "Kiosk", "under": "", "role": "skip", "file": null}], "zeros": [], "decimal": null, "encoding": null, "transpose": false, "unit": null, "blanks": {"Benefit": "zero"}, "ignored": ["Note"], "criteria": [], "funds": ["general", "grant", "spent", "status", "upkeep"], "reviews": []}','{"budget": null, "maximize": null, "time_limit": null}',NULL);
INSERT INTO "list_versions" VALUES(3,3,1,'2026-12-25T00:55:32+00:00','imported grants.csv and scores.csv','ef05ec981086ba63e1524c3b113063a9dcee175665f1690059db4893afe9ca27',4,2,'180',NULL,'{"id": ["ID"], "department": ["Area"], "name": ["Project"], "cost": ["Cost"]}','["Need", "Impact", "Reviews", "Spread"]','[{"name": "grants.csv", "path": "/plans/grants.csv", "sha256": "9729d5c5c2428c884496479fade06f76407cfde3eefea598d01c1617311e85c0"}, {"name": "scores.csv", "path": "/plans/scores.csv", "sha256": "f1ed8863792871e1c5711e7cb2cbdc3d6160ab86125db7db6fdcb66fed35f222"}]','[]',0,NULL,'{"verdict": "none", "printed": null, "summed": null, "place": ""}','{"sheets": [], "table": [], "joins": [], "columns": {}, "rows": [], "zeros": [], "decimal": null, "encoding": null, "transpose": false, "unit": null, "blanks": {}, "ignored": [], "criteria": ["impact", "need"], "funds": ["50%"], "reviews": ["scores.csv"]}','{"budget": null, "maximize": null, "time_limit": null}','{"criteria": ["Need", "Impact"], "cards": [["G1", "Ann", ["5"], "High"], ["G1", "Bob", ["4"], ["5"]], ["G2", "Ann", ["4"], ["3"]], ["G2", "Bob", null, null], ["G3", "Ann", ["3"], ["4"]], ["G3", "Bob", ["4"], ["2"]], ["G4", "Ann", ["1"], ["2"]], ["G4", "Bob", ["2"], ["2"]]], "word_cells": {"high": "scores.csv, cell D2"}}');
CREATE TABLE lists (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	CONSTRAINT pk_lists PRIMARY KEY (id), 
	CONSTRAINT uq_lists_key UNIQUE ("key")
);
INSERT INTO "lists" VALUES(1,'old','old');
INSERT INTO "lists" VALUES(2,'city','city');
INSERT INTO "lists" VALUES(3,'grants','grants');
CREATE TABLE preferences (
	name TEXT NOT NULL, 
	value TEXT NOT NULL, 
	CONSTRAINT pk_preferences PRIMARY KEY (name)
);
INSERT INTO "preferences" VALUES('paper','letter');
INSERT INTO "preferences" VALUES('brief','yes');
CREATE TABLE projects (
	version_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	code TEXT NOT NULL, 
	department INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	cost TEXT NOT NULL, 
	benefit TEXT, 
	extra JSON, 
	file TEXT, 
	sheet TEXT, 
	"row" INTEGER, 
	variant TEXT, 
	CONSTRAINT pk_projects PRIMARY KEY (version_id, position), 
	CONSTRAINT fk_projects_departments FOREIGN KEY(version_id, department) REFERENCES departments (version_id, position) ON DELETE CASCADE
);
INSERT INTO "projects" VALUES(1,0,'A',0,'Bridge','50','9','[["10"]]','old.csv',NULL,2,NULL);
INSERT INTO "projects" VALUES(1,1,'B',1,'Pool','30','5',NULL,'old.csv',NULL,3,NULL);
INSERT INTO "projects" VALUES(2,0,'R1',0,'Bridge','50','90','[["30"], ["20"], ["0"], ["2"], ["4"], "Underway", ["15"], ["0.5"], "Closed to lorries"]','city.csv',NULL,2,NULL);
INSERT INTO "projects" VALUES(2,1,'R2',0,'Junction','20','50','[["20"], ["0"], ["0"], ["1"], ["1"], null, null, null, null]','city.csv',NULL,3,NULL);
INSERT INTO "projects" VALUES(2,2,'R3',0,'Lamps','0','10','[["0"], ["0"], ["0"], ["0"], ["0"], "Completed", ["8"], null, null]','city.csv',NULL,4,NULL);
INSERT INTO "projects" VALUES(2,3,'P1',1,'Pool','40','60','[["0"], ["30"], ["10"], ["4"], ["3"], null, null, null, null]','city.csv',NULL,5,NULL);
INSERT INTO "projects" VALUES(2,4,'P2',1,'Trees','70','0','[["60"], ["10"], ["0"], ["0"], ["1"], null, null, null, null]','city.csv',NULL,6,NULL);
INSERT INTO "projects" VALUES(3,0,'G1',0,'Choir','40',NULL,'[["4.5"], "High; 5", ["2"], ["1"]]','grants.csv',NULL,2,NULL);
INSERT INTO "projects" VALUES(3,1,'G2',0,'Garden','60',NULL,'[["4"], ["3"], ["1"], ["0"]]','grants.csv',NULL,3,NULL);
INSERT INTO "projects" VALUES(3,2,'G3',1,'Library','50',NULL,'[["3.5"], ["3"], ["2"], ["0.5"]]','grants.csv',NULL,4,NULL);
INSERT INTO "projects" VALUES(3,3,'G4',1,'Market','30',NULL,'[["1.5"], ["2"], ["2"], ["0.5"]]','grants.csv',NULL,5,NULL);
CREATE TABLE report_runs (
	report_id INTEGER NOT NULL, 
	run_id INTEGER NOT NULL, 
	CONSTRAINT pk_report_runs PRIMARY KEY (report_id, run_id), 
	CONSTRAINT fk_report_runs_reports FOREIGN KEY(report_id) REFERENCES reports (id) ON DELETE CASCADE, 
	CONSTRAINT fk_report_runs_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "report_runs" VALUES(1,5);
CREATE TABLE reports (
	id INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT, 
	run_id INTEGER NOT NULL, 
	kind TEXT NOT NULL, 
	file_name TEXT NOT NULL, 
	created TEXT NOT NULL, 
	size INTEGER NOT NULL, 
	sha256 TEXT NOT NULL, 
	content BLOB NOT NULL, 
	CONSTRAINT fk_reports_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "reports" VALUES(1,3,'comparison','options.csv','2026-12-25T00:55:33+00:00',148,'aa4d23f74f6342f909edb13118cd0af0e0d9cc710423e71e96930ffe9893c885',X'EFBBBF224944222C224465706172746D656E74222C2250726F6A656374222C22436F7374222C2242656E65666974222C226772616E7473222C2272616E6B6564220D0A224733222C22536F757468222C224C696272617279222C35302C31302C22796573222C226E6F220D0A224731222C224E6F727468222C2243686F6972222C34302C31342C22796573222C22796573220D0A');
INSERT INTO "reports" VALUES(2,3,'run','awards.csv','2026-12-25T00:55:33+00:00',862,'cae08a41e68e33d402a28427200bee82ef509b4d7e830194e411cc5b49b09072',X'EFBBBF224944222C224465706172746D656E74222C2250726F6A656374222C22436F7374222C2242656E65666974222C2253656C6563746564222C224E656564222C22496D70616374222C2252657669657773222C22537072656164222C22526561736F6E220D0A224731222C224E6F727468222C2243686F6972222C34302C31342C22796573222C342E352C352C322C302E36363636363636372C2253656C65637465643A20697420636F73747320343020666F7220612062656E65666974206F662031342C20616E642069732070617274206F662074686520706C616E207769746820746865206D6F73742062656E656669742077697468696E207468652062756467657420616E64207468652072756C65732E220D0A224732222C224E6F727468222C2247617264656E222C36302C31312C226E6F222C342C332C312C302C224E6F742073656C65637465643A20697420636F73747320363020666F7220612062656E65666974206F662031312C20627574206576656E20666F7220697473206C65617374206177617264206F662033302C206E6F6E65206F662074686520627564676574206973206C6566742E204E6F20706C616E207468617420696E636C75646573206974207969656C6473206D6F72652062656E656669742E220D0A224733222C22536F757468222C224C696272617279222C35302C31302C22796573222C332E352C332C322C302C2253656C65637465643A20697420636F73747320353020666F7220612062656E65666974206F662031302C20616E642069732070617274206F662074686520706C616E207769746820746865206D6F73742062656E656669742077697468696E207468652062756467657420616E64207468652072756C65732E220D0A224734222C22536F757468222C224D61726B6574222C33302C352C226E6F222C312E352C322C322C302E36363636363636372C224E6F742073656C65637465643A20697420636F73747320333020666F7220612062656E65666974206F6620352C20627574206576656E20666F7220697473206C65617374206177617264206F662031352C206E6F6E65206F662074686520627564676574206973206C6566742E204E6F20706C616E207468617420696E636C75646573206974207969656C6473206D6F72652062656E656669742E220D0A');
CREATE TABLE runs (
	id INTEGER NOT NULL, 
	scenario_id INTEGER NOT NULL, 
	number INTEGER NOT NULL, 
	version_id INTEGER NOT NULL, 
	created TEXT NOT NULL, 
	program_version TEXT NOT NULL, 
	budget TEXT NOT NULL, 
	budget_name TEXT, 
	maximize TEXT NOT NULL, 
	rules JSON NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	seconds DOUBLE NOT NULL, 
	status TEXT NOT NULL, 
	engine TEXT NOT NULL, 
	cost TEXT, 
	benefit TEXT, 
	objective TEXT, 
	bound TEXT, 
	proof JSON, 
	"conflict" JSON, 
	habit JSON, 
	without_picks JSON, 
	notes JSON NOT NULL, 
	draft JSON, 
	stability JSON, 
	approved_at TEXT, 
	approved_note TEXT, 
	risk JSON, undoes INTEGER, in_order JSON, marks_only BOOLEAN, 
	CONSTRAINT pk_runs PRIMARY KEY (id), 
	CONSTRAINT uq_runs_scenario_id_number UNIQUE (scenario_id, number), 
	CONSTRAINT fk_runs_scenarios FOREIGN KEY(scenario_id) REFERENCES scenarios (id) ON DELETE CASCADE, 
	CONSTRAINT fk_runs_list_versions FOREIGN KEY(version_id) REFERENCES list_versions (id)
);
INSERT INTO "runs" VALUES(1,1,1,1,'2026-12-25T00:55:25+00:00','0.2.0','80',NULL,'benefit','[{"kind": "fund", "name": "Grant", "amount": "50"}, {"kind": "fund", "name": "General", "amount": "30"}]',60.0,1.75964989994099596515e-02,'optimal','ranking','80','14','14','14','{"price": "0.00850128", "price_bound": "14", "room": "0", "departments": [], "split_on": [], "with_rules": true}',NULL,'{"cost": "80", "objective": "14", "proven": true, "method": "benefit per cost"}',NULL,'[]',NULL,NULL,NULL,NULL,NULL,NULL,NULL,1);
INSERT INTO "runs" VALUES(2,2,1,2,'2026-12-25T00:55:30+00:00','0.3.0','105',NULL,'benefit','[{"kind": "spent", "column": "Spent"}, {"kind": "status", "column": "Status", "meanings": [["Underway", "underway"], ["Completed", "completed"]]}, {"kind": "at-least", "column": "Jobs", "amount": "5"}, {"kind": "carry-over", "on": true}, {"kind": "delay", "years": 1, "project": null}, {"kind": "inflation", "rate": "0.04"}, {"kind": "running-cost", "column": "Upkeep", "amount": "7"}, {"kind": "fund", "name": "General", "amount": "30", "year": "*"}, {"kind": "fund", "name": "General", "amount": "20", "year": "Cost 2027"}, {"kind": "fund", "name": "General", "amount": "85"}, {"kind": "fund", "name": "Grant", "amount": "25", "year": "Cost 2027"}, {"kind": "fund-for", "name": "Grant", "group": "Roads"}]',60.0,1.67137612999795237556e-01,'optimal','ranking','70.8','140','140','140','{"price": "0", "price_bound": "140", "room": "0", "departments": [], "split_on": [], "with_rules": true}',NULL,'{"cost": "70.8", "objective": "140", "proven": true, "method": "benefit per cost", "bound": null}',NULL,'[]',NULL,NULL,'2026-12-25T00:55:30+00:00','Adopted',NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(3,3,1,3,'2026-12-25T00:55:32+00:00','0.3.0','90','lean','benefit','[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}]',60.0,2.42625860000771353952e-02,'optimal','ranking','90','24','24','24','{"price": "0.193532", "price_bound": "24", "room": "0", "departments": [], "split_on": [], "with_rules": true}',NULL,'{"cost": "90", "objective": "24", "proven": true, "method": "benefit per cost", "bound": null}',NULL,'[]',NULL,NULL,NULL,NULL,NULL,NULL,NULL,NULL);
INSERT INTO "runs" VALUES(4,4,1,3,'2026-12-25T00:55:32+00:00','0.3.0','90','lean','benefit','[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}, {"kind": "limit", "column": "Reviews", "amount": "3"}, {"kind": "in-order", "column": "benefit"}, {"kind": "no-skipping", "on": true}]',60.0,5.61895399996501510031e-02,'ranked','ranking','90','23.1666666666','23.1666666666','23.1666666666',NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,NULL,'{"turns": [["G1", "14", "90", "20", "40", false, 0], ["G2", "11", "50", "30", "50", true, 1], ["G3", "10", "0", "25", null, false, 1], ["G4", "5", "0", "15", null, false, 2]], "obstacles": [null, ["budget", null], ["stopped", null]], "best": [["G1", null, 0, null], ["G2", null, 0, "50"]], "best_objective": "23.1666666666", "is_settled": true}',NULL);
INSERT INTO "runs" VALUES(5,4,2,3,'2026-12-25T00:55:32+00:00','0.3.0','45',NULL,'benefit','[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}, {"kind": "limit", "column": "Reviews", "amount": "3"}, {"kind": "in-order", "column": "benefit"}, {"kind": "no-skipping", "on": true}]',60.0,3.33665110001675202511e-02,'ranked','ranking','40','14','14','14',NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,NULL,'{"turns": [["G1", "14", "45", "20", "40", false, 0], ["G2", "11", "5", "30", null, false, 1], ["G3", "10", "5", "25", null, false, 2], ["G4", "5", "5", "15", null, false, 2]], "obstacles": [null, ["budget", null], ["stopped", null]], "best": [["G1", null, 0, null]], "best_objective": "14", "is_settled": true}',NULL);
INSERT INTO "runs" VALUES(6,4,3,3,'2026-12-25T00:55:33+00:00','0.3.0','90','lean','benefit','[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}, {"kind": "limit", "column": "Reviews", "amount": "3"}, {"kind": "in-order", "column": "benefit"}, {"kind": "no-skipping", "on": true}]',60.0,5.61895399996501510031e-02,'ranked','ranking','90','23.1666666666','23.1666666666','23.1666666666',NULL,NULL,NULL,NULL,'[]',NULL,NULL,NULL,NULL,NULL,2,'{"turns": [["G1", "14", "90", "20", "40", false, 0], ["G2", "11", "50", "30", "50", true, 1], ["G3", "10", "0", "25", null, false, 1], ["G4", "5", "0", "15", null, false, 2]], "obstacles": [null, ["budget", null], ["stopped", null]], "best": [["G1", null, 0, null], ["G2", null, 0, "50"]], "best_objective": "23.1666666666", "is_settled": true}',NULL);
CREATE TABLE scenarios (
	id INTEGER NOT NULL, 
	name TEXT NOT NULL, 
	"key" TEXT NOT NULL, 
	list_id INTEGER NOT NULL, 
	budget_id INTEGER, 
	budget TEXT, 
	maximize TEXT NOT NULL, 
	time_limit DOUBLE NOT NULL, 
	rules JSON NOT NULL, 
	table_rules JSON NOT NULL, 
	table_path TEXT, 
	waived JSON NOT NULL, 
	budget_follows BOOLEAN, 
	titles JSON, 
	CONSTRAINT pk_scenarios PRIMARY KEY (id), 
	CONSTRAINT ck_scenarios_one_budget CHECK ((budget_id IS NULL) <> (budget IS NULL)), 
	CONSTRAINT uq_scenarios_key UNIQUE ("key"), 
	CONSTRAINT fk_scenarios_lists FOREIGN KEY(list_id) REFERENCES lists (id), 
	CONSTRAINT fk_scenarios_budgets FOREIGN KEY(budget_id) REFERENCES budgets (id)
);
INSERT INTO "scenarios" VALUES(1,'old','old',1,NULL,'80','benefit',60.0,'[{"kind": "fund", "name": "Grant", "amount": "50"}, {"kind": "fund", "name": "General", "amount": "30"}]','[]',NULL,'[]',1,NULL);
INSERT INTO "scenarios" VALUES(2,'city','city',2,NULL,'105','benefit',60.0,'[{"kind": "spent", "column": "Spent"}, {"kind": "status", "column": "Status", "meanings": [["Underway", "underway"], ["Completed", "completed"]]}, {"kind": "at-least", "column": "Jobs", "amount": "5"}, {"kind": "carry-over", "on": true}, {"kind": "delay", "years": 1, "project": null}, {"kind": "inflation", "rate": "0.04"}, {"kind": "running-cost", "column": "Upkeep", "amount": "7"}, {"kind": "fund", "name": "General", "amount": "30", "year": "*"}, {"kind": "fund", "name": "General", "amount": "20", "year": "Cost 2027"}, {"kind": "fund", "name": "General", "amount": "85"}, {"kind": "fund", "name": "Grant", "amount": "25", "year": "Cost 2027"}, {"kind": "fund-for", "name": "Grant", "group": "Roads"}]','[]',NULL,'[]',1,NULL);
INSERT INTO "scenarios" VALUES(3,'grants','grants',3,1,NULL,'benefit',60.0,'[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}]','[]',NULL,'[]',0,NULL);
INSERT INTO "scenarios" VALUES(4,'ranked','ranked',3,1,NULL,'benefit',60.0,'[{"kind": "weight", "column": "Need", "weight": "2"}, {"kind": "weight", "column": "Impact", "weight": "1"}, {"kind": "rating", "word": "High", "number": "5"}, {"kind": "within", "share": "0.01"}, {"kind": "partial", "least": "50%"}, {"kind": "step", "size": "10"}, {"kind": "limit", "column": "Reviews", "amount": "3"}, {"kind": "in-order", "column": "benefit"}, {"kind": "no-skipping", "on": true}]','[]',NULL,'[]',0,NULL);
CREATE TABLE selections (
	run_id INTEGER NOT NULL, 
	position INTEGER NOT NULL, 
	version_id INTEGER NOT NULL, 
	delay INTEGER, 
	fund TEXT, award TEXT, 
	CONSTRAINT pk_selections PRIMARY KEY (run_id, position), 
	CONSTRAINT fk_selections_projects FOREIGN KEY(version_id, position) REFERENCES projects (version_id, position), 
	CONSTRAINT fk_selections_runs FOREIGN KEY(run_id) REFERENCES runs (id) ON DELETE CASCADE
);
INSERT INTO "selections" VALUES(1,0,1,0,NULL,NULL);
INSERT INTO "selections" VALUES(1,1,1,0,NULL,NULL);
INSERT INTO "selections" VALUES(2,0,2,0,NULL,NULL);
INSERT INTO "selections" VALUES(2,1,2,1,NULL,NULL);
INSERT INTO "selections" VALUES(3,0,3,0,NULL,NULL);
INSERT INTO "selections" VALUES(3,2,3,0,NULL,NULL);
INSERT INTO "selections" VALUES(4,0,3,0,NULL,NULL);
INSERT INTO "selections" VALUES(4,1,3,0,NULL,'50');
INSERT INTO "selections" VALUES(5,0,3,0,NULL,NULL);
INSERT INTO "selections" VALUES(6,0,3,0,NULL,NULL);
INSERT INTO "selections" VALUES(6,1,3,0,NULL,'50');
CREATE INDEX ix_projects_version_id_department ON projects (version_id, department);
CREATE INDEX ix_reports_run_id ON reports (run_id);
CREATE INDEX ix_selections_version_id_position ON selections (version_id, position);
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('reports',2);
COMMIT;
