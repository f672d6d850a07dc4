-- Each query can give two o for one s. A heading names the dialects of the queries below it.

-- SqlServer PostgreSql Sqlite Unstated
SELECT p.id AS s, x.total AS o FROM person p LEFT JOIN orders x ON x.person = p.id;
SELECT d.id AS s, l.caption AS o FROM dept d LEFT JOIN label l ON l.id = d.id AND (l.lang = 'en' OR l.lang = 'de');
SELECT l.id AS s, l.caption AS o FROM label l LEFT JOIN dept d ON d.id = l.id AND l.lang = 'en';
SELECT l.id AS s, l.caption AS o FROM dept d RIGHT JOIN label l ON d.id = l.id AND l.lang = 'en';
SELECT p.dept AS s, COALESCE(d.title, '') AS o FROM person p LEFT JOIN dept d ON d.id = p.dept AND p.name = 'x';
SELECT p.name AS s, COALESCE(f.one, 0) AS o FROM person p LEFT JOIN (SELECT person, 1 AS one FROM profile) f ON f.person = p.id;
SELECT COALESCE(p.id, d.id) AS s, d.title AS o FROM person p FULL JOIN dept d ON d.id = p.dept;
SELECT person AS s, COUNT(*) AS o FROM orders GROUP BY person, state;
SELECT LOWER(name) AS s, COUNT(*) AS o FROM person GROUP BY name;
SELECT COUNT(*) AS s, person AS o FROM orders GROUP BY person;
SELECT COALESCE(email, '') AS s, name AS o FROM person;
SELECT DISTINCT dept AS s, name AS o FROM person;
SELECT id AS s, name AS o FROM person UNION SELECT id, title FROM dept;
SELECT person AS s, ROW_NUMBER() OVER (PARTITION BY person ORDER BY id) AS o FROM orders;
SELECT person AS s, id AS o
  FROM (SELECT person, id, RANK() OVER (PARTITION BY person ORDER BY placed) AS n FROM orders) q WHERE n = 1;
SELECT dept AS s, (SELECT COUNT(*) FROM orders x WHERE x.person = p.id) AS o FROM person p;
SELECT id AS s, caption AS o FROM label l WHERE EXISTS (SELECT 1 FROM dept WHERE l.lang = 'en') OR id = 1;
SELECT id AS s, caption AS o, (SELECT COUNT(*) FROM dept WHERE l.lang = 'en') AS n FROM label l;
SELECT person AS s, id AS o FROM orders a WHERE placed = (SELECT MAX(placed) FROM orders b WHERE b.person = a.person);
WITH person AS (SELECT id, caption AS name FROM label) SELECT id AS s, name AS o FROM person;
WITH w AS (SELECT id, name FROM person) SELECT a.id AS s, b.name AS o FROM w a, w b;
WITH w (name, id) AS (SELECT id, name FROM person) SELECT id AS s, name AS o FROM w;
SELECT id AS s, unnest(string_to_array(tags, ',')) AS o FROM person;

-- PostgreSql Sqlite Unstated
SELECT person AS s, id AS o FROM orders LIMIT 2;
WITH RECURSIVE w (s, o) AS (SELECT id, 1 FROM person UNION ALL SELECT s, o + 1 FROM w WHERE o < 3) SELECT s, o FROM w;
SELECT dept AS s, random() AS o FROM person;
SELECT name AS dept, dept AS o, name AS s FROM person GROUP BY dept, name;

-- PostgreSql Unstated
SELECT id AS s, my_function(name) AS o FROM person;
SELECT id AS s, public.lower(name) AS o FROM person;
SELECT id AS s, UPPER(regexp_split_to_table(tags, ',')) AS o FROM person;
SELECT DISTINCT ON (id) id AS s, generate_series(1, 3) AS o FROM person ORDER BY id;
SELECT id AS s, ROW_NUMBER() OVER () AS o FROM (SELECT id FROM person ORDER BY generate_series(1, 2)) q;
SELECT id AS s, tag AS o FROM person, unnest(string_to_array(tags, ',')) AS t (tag);
SELECT DISTINCT ON (person) id AS person, person AS s, total AS o FROM orders;
SELECT COALESCE(dept, 0) AS s, COUNT(*) AS o FROM person GROUP BY ROLLUP (dept);
SELECT person AS s, COUNT(*) AS o FROM orders GROUP BY GROUPING SETS ((person), (person, state));
SELECT person AS s, id AS o FROM orders ORDER BY placed FETCH FIRST 1 ROW WITH TIES;
SELECT x.person AS s, x.n AS o FROM dept d,
  LATERAL (SELECT person, COUNT(*) AS n FROM orders WHERE total > d.id GROUP BY person) x;
SELECT dept AS s, (SELECT title FROM dept ORDER BY id LIMIT 1 OFFSET (p.id)) AS o FROM person p;
SELECT dept AS s, (SELECT SUM(p.dept)) AS o FROM person p GROUP BY dept, name;
SELECT COALESCE(d.id, 0) AS s, p.id AS o FROM profile f, dept d RIGHT JOIN person p ON p.id = d.id;

-- SqlServer
SELECT TOP 1 PERCENT person AS s, id AS o FROM orders;
SELECT TOP (1) WITH TIES person AS s, id AS o FROM orders ORDER BY placed;
SELECT ISNULL(dept, 0) AS s, COUNT(*) AS o FROM person GROUP BY dept WITH ROLLUP;
SELECT id AS s, name AS o FROM person FOR SYSTEM_TIME ALL;
SELECT dept AS s, NEWID() AS o FROM person;
SELECT p.id AS s, p.r AS o FROM (SELECT id, NEWID() AS r FROM person) p JOIN orders x ON x.person = p.id;
SELECT p.id AS s, value AS o FROM person p CROSS APPLY STRING_SPLIT(tags, ',');

-- Sqlite
SELECT person AS s, id AS o FROM orders LIMIT 1, 2;
SELECT state AS s, id AS o FROM orders GROUP BY person;
SELECT COALESCE(dept, '1') AS s, COUNT(*) AS o FROM person GROUP BY 1;
SELECT dept AS s, MAX(id, dept) AS o FROM person;
SELECT dept AS s, strftime('%f', 'now') AS o FROM person;
SELECT p.id AS s, l.caption AS o FROM person p LEFT JOIN label l ON l.id = p.id AND l.lang = 'en' COLLATE NOCASE;

-- Unstated
SELECT person AS s, id + SUM(total) AS o FROM orders GROUP BY ALL;
SELECT l.id AS s, l.caption AS o FROM label l ANTI JOIN dept d ON l.lang = 'en';
SELECT person AS s, MAX(id) AS id, SUM(total) AS o FROM orders GROUP BY person, state HAVING id = 1;

-- Sqlite
SELECT placed AS s, MAX(id) AS o FROM orders GROUP BY placed;

-- PostgreSql
SELECT dept AS s, (SELECT id FROM dept UNION SELECT 7 ORDER BY 1 LIMIT 1 OFFSET p.id) AS o FROM person p;
