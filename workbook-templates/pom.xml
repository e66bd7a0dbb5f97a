<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0"
         xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>halley</groupId>
    <artifactId>halley-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>halley-workbook-templates</artifactId>
  <description>Builds the template workbooks and their sample data.</description>

  <properties>
    <!-- The tests share the templates that they have built. -->
    <halley.forks>1</halley.forks>
  </properties>

  <dependencies>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-workbooks</artifactId>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-headless</artifactId>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-test-support</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml-full</artifactId>
      <version>6.0.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>halley</groupId>
      <artifactId>halley-functions</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.poi</groupId>
      <artifactId>poi-ooxml-lite</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.xmlbeans</groupId>
      <artifactId>xmlbeans</artifactId>
    </dependency>
  </dependencies>
</project>
